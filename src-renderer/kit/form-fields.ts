/** The fields of a tool that is only a form. Each is kept in the step under its key, which may be a path: `rotate.axis`. */
import type { Measure } from '../../src-kernel/history/expression/vocabulary.ts';
import type { Entity, EntityKind } from '../state/entity.ts';
import type { Amount } from '../state/units.ts';

export type FormValues = Record<string, unknown>;

interface Options {
  /** The field is shown, and written to the step, only while this holds. */
  readonly when?: (values: FormValues) => boolean;
}

export type FormField = Options & { readonly label: string } & (
    | { readonly type: 'number'; readonly measure: Measure; readonly initial: Amount }
    | { readonly type: 'vector' | 'direction'; readonly initial: readonly Amount[] }
    | { readonly type: 'choice'; readonly options: Readonly<Record<string, string>>; readonly initial: string }
    | { readonly type: 'check'; readonly initial: boolean }
    | { readonly type: 'bodies'; readonly max: number }
    | { readonly type: 'entities'; readonly kind: EntityKind; readonly max: number; readonly consumes: boolean }
  );

const number =
  (measure: Measure) =>
  (label: string, initial: Amount, options?: Options): FormField => ({
    type: 'number',
    measure,
    label,
    initial,
    ...options,
  });

export const field = {
  length: number('length'),
  angle: number('angle'),
  number: number('number'),
  vector: (label: string, initial: readonly Amount[], options?: Options): FormField => ({
    type: 'vector',
    label,
    initial,
    ...options,
  }),
  direction: (label: string, initial: readonly Amount[], options?: Options): FormField => ({
    type: 'direction',
    label,
    initial,
    ...options,
  }),
  /** `choices` maps each value to its label; the first is chosen at first. */
  choice: (label: string, choices: Record<string, string>, options?: Options): FormField => ({
    type: 'choice',
    label,
    options: choices,
    initial: Object.keys(choices)[0],
    ...options,
  }),
  check: (label: string, initial: boolean, options?: Options): FormField => ({
    type: 'check',
    label,
    initial,
    ...options,
  }),
  /** One body reference. */
  body: (label: string, options?: Options): FormField => ({ type: 'bodies', label, max: 1, ...options }),
  bodies: (label: string, options?: Options): FormField => ({ type: 'bodies', label, max: Infinity, ...options }),
  /** The id of one entity. It also sets the step's `body`. */
  entity: (label: string, kind: EntityKind, options?: Options): FormField => ({
    type: 'entities',
    label,
    kind,
    max: 1,
    consumes: true,
    ...options,
  }),
  /** The ids of entities of one body. It also sets the step's `body`. */
  entities: (label: string, kind: EntityKind, options?: Options): FormField => ({
    type: 'entities',
    label,
    kind,
    max: Infinity,
    consumes: true,
    ...options,
  }),
  /** `{ body, id }`, for an entity of a body that the step only looks at. */
  reference: (label: string, kind: EntityKind, options?: Options): FormField => ({
    type: 'entities',
    label,
    kind,
    max: 1,
    consumes: false,
    ...options,
  }),
};

export function readValues(fields: Readonly<Record<string, FormField>>, step: FormValues = {}): FormValues {
  return Object.fromEntries(
    Object.entries(fields).map(([key, each]) => [key, readValue(each, valueAt(step, key), step)]),
  );
}

function readValue(each: FormField, stored: unknown, step: FormValues): unknown {
  if (each.type !== 'bodies' && each.type !== 'entities') return stored ?? each.initial;
  const list: unknown[] = stored === undefined ? [] : [stored].flat();
  if (each.type === 'bodies') return list;
  const references = (each.consumes ? list.map((id) => ({ body: step.body, id })) : list) as {
    body: string;
    id: string;
  }[];
  return references.map(({ body, id }): Entity => ({ kind: each.kind, part: body, id }));
}

/** The fields of the step, or what is still to be picked. What the form does not show of `edited` is kept. */
export function writeValues(
  fields: Readonly<Record<string, FormField>>,
  values: FormValues,
  edited: FormValues = {},
): FormValues | string {
  const covered = new Set(Object.keys(fields).map((key) => key.split('.')[0]));
  const step = Object.fromEntries(Object.entries(edited).filter(([key]) => !covered.has(key)));
  for (const [key, each] of Object.entries(fields)) {
    if (each.when && !each.when(values)) continue;
    let stored = values[key];
    if (each.type === 'bodies' || each.type === 'entities') {
      let list = stored as unknown[];
      if (list.length === 0) return `Pick the ${each.label.toLowerCase()} in the view.`;
      if (each.type === 'entities') {
        const entities = list as Entity[];
        if (each.consumes) step.body = entities[0].part;
        list = entities.map(({ part, id }) => (each.consumes ? id : { body: part, id }));
      }
      stored = each.max === 1 ? list[0] : list;
    }
    setAt(step, key, stored);
  }
  return step;
}

function valueAt(step: FormValues, path: string): unknown {
  return path.split('.').reduce<unknown>((outer, key) => (outer as FormValues | undefined)?.[key], step);
}

function setAt(step: FormValues, path: string, value: unknown): void {
  const keys = path.split('.');
  const parent = keys
    .slice(0, -1)
    .reduce((outer, key, depth) => (outer[key] ??= /^\d+$/.test(keys[depth + 1]) ? [] : {}) as FormValues, step);
  parent[keys[keys.length - 1]] = value;
}
