/** Writes an extraction as a history: the stock, and each feature as a solid that is cut from it or joined to it. */
import { KernelError } from '../../math/error.ts';
import type { Extraction } from '../extract-features.ts';
import type { Feature } from '../feature.ts';
import { groupEqual, labelOf } from '../output/labels.ts';
import { drivingDimensions, resizeTool } from './resize-tool.ts';
import { stockSteps, toolSteps, type RebuildStep } from './tool-steps.ts';

export interface Rebuild {
  /** Each is named for the first step of its feature and the dimension: `hole1_diameter`. */
  readonly parameters: readonly { readonly name: string; readonly expression: number }[];
  readonly ops: readonly RebuildStep[];
}

/** The share by which a dimension is changed, to see what moves with it. */
const NUDGE = 1 / 1024;

export interface RebuildOptions {
  /** What the body is called. */
  readonly name: string;
  /** The step ids and parameter names that are in use. */
  readonly taken: ReadonlySet<string>;
  /** Whether fillets and chamfers are steps of those names, on edges given by points, or else wedges that are swept. */
  readonly blendEdges: boolean;
}

export function rebuildScript({ stock, features }: Extraction, { name, taken, blendEdges }: RebuildOptions): Rebuild {
  const isBlended = ({ edges }: Feature): boolean => blendEdges && !!edges?.length;
  const lost = features.filter((feature) => !feature.tools.length && !isBlended(feature));
  if (lost.length) {
    const kinds = [...new Set(lost.map(({ type }) => labelOf(type).toLowerCase()))].join(', ');
    throw new KernelError(
      `${lost.length} of its ${features.length} features cannot be drawn as a sketch and a sweep (${kinds}).`,
    );
  }
  const stems = new Set([...taken].map((each) => each.split(/[-_]/)[0]));
  const counts = new Map<string, number>();
  const fresh = (stem: string): string => {
    let count = counts.get(stem) ?? 0;
    while (stems.has(`${stem}${++count}`));
    counts.set(stem, count);

    return `${stem}${count}`;
  };

  const parameters: Rebuild['parameters'][number][] = [];
  const ops = stockSteps(fresh('stock'), name, stock).map((step) => withExpressions(step, []) as RebuildStep);
  for (const group of groupEqual(features)) {
    const body = ops[ops.length - 1].id;
    if (group.every(isBlended)) {
      const [{ type, dimensions }] = group;
      const id = fresh(type);
      const [field, dimension] = type === 'fillet' ? (['radius', 'radius'] as const) : (['distance', 'width'] as const);
      parameters.push({ name: `${id}_${dimension}`, expression: tidy(dimensions[dimension]!) });
      ops.push({
        id,
        op: type,
        name: titleOf(id),
        body,
        edges: group.flatMap(({ edges }) => edges!),
        [field]: `${id}_${dimension}`,
      });
      continue;
    }
    const solids = group.flatMap((feature) =>
      feature.tools.map((tool) => {
        const id = fresh(nounOf(feature));
        const title = titleOf(id);
        const drivers = driversOf(feature, id, title);
        parameters.push(...drivers.map(({ name, value }) => ({ name, expression: tidy(value) })));
        ops.push(...(withExpressions(toolSteps(id, title, tool), drivers) as RebuildStep[]));
        return ops[ops.length - 1].id;
      }),
    );
    const [{ sign }] = group;
    const title = `${sign < 0 ? 'Cut' : 'Join'} ${labelOf(nounOf(group[0]), group.length).toLowerCase()}`;
    ops.push({
      id: fresh(sign < 0 ? 'cut' : 'join'),
      op: sign < 0 ? 'subtract' : 'union',
      name: title,
      bodies: [body, ...solids],
    });
  }
  return { parameters, ops };
}

const titleOf = (id: string): string => labelOf(id.replace(/\d+$/, ' $&'));

const nounOf = ({ type }: Feature): string => type.slice(type.lastIndexOf('-') + 1);

interface Driver {
  readonly name: string;
  readonly value: number;
  /** What is written, once the dimension is nudged. */
  readonly nudged: unknown;
}

function driversOf(feature: Feature, id: string, title: string): Driver[] {
  return drivingDimensions(feature).flatMap((dimension) => {
    const value = feature.dimensions[dimension]!;
    try {
      const nudged = toolSteps(id, title, resizeTool(feature, { [dimension]: value * (1 + NUDGE) }));
      return [{ name: `${id}_${dimension}`, value, nudged }];
    } catch (error) {
      // A dimension with no room to move stays a plain number.
      if (error instanceof KernelError) return [];
      throw error;
    }
  });
}

/** Plain data with each number that a driver moves written as a linear expression, and the rest tidied. */
function withExpressions(data: unknown, drivers: readonly Driver[]): unknown {
  if (typeof data === 'number') return expressionFor(data, drivers);
  if (typeof data !== 'object' || data === null) return data;
  const inner = ([key, value]: [string, unknown]): unknown =>
    withExpressions(
      value,
      drivers.map((driver) => ({ ...driver, nudged: (driver.nudged as Record<string, unknown>)[key] })),
    );
  const entries = Object.entries(data);
  return Array.isArray(data)
    ? entries.map(inner)
    : Object.fromEntries(entries.map((entry) => [entry[0], inner(entry)]));
}

function expressionFor(value: number, drivers: readonly Driver[]): number | string {
  let constant = value;
  const terms = drivers.flatMap(({ name, value: size, nudged }) => {
    const rate = Number((((nudged as number) - value) / (size * NUDGE)).toFixed(10));
    constant -= rate * size;
    const factor = Math.abs(rate);
    const term = factor === 1 ? name : factor === 0.5 ? `${name} / 2` : `${factor} * ${name}`;
    return rate ? [`${rate < 0 ? '-' : '+'} ${term}`] : [];
  });
  if (!terms.length) return tidy(value);
  const rest = Number(constant.toFixed(9));
  if (rest) terms.push(`${rest < 0 ? '-' : '+'} ${Math.abs(rest)}`);
  return terms.join(' ').replace(/^\+ /, '').replace(/^- /, '-');
}

/** Drops the rounding noise that a file or a frame has left in a number. */
function tidy(value: number): number {
  const round = Number(value.toFixed(6));
  return (Math.abs(round - value) < 1e-9 ? round : Number(value.toPrecision(15))) + 0;
}
