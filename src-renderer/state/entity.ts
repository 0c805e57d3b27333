import type { Vec3 } from '../../src-kernel/math/vec3.ts';

export type EntityKind = 'face' | 'edge' | 'vertex';
export type PickKind = EntityKind | 'body';

/** Something that can be selected. A body's `id` is its part's. */
export interface Entity {
  readonly kind: PickKind;
  /** The part's id, which steps and queries take as a body reference. */
  readonly part: string;
  readonly id: string;
  /** Where it was clicked, on its facets, in the world. */
  readonly point?: Vec3;
  /** A face's normal there. */
  readonly normal?: Vec3;
  /** Which piece of an exploded part was clicked. */
  readonly piece?: number;
}

export const bodyEntity = (part: string): Entity => ({ kind: 'body', part, id: part });

export const keyOf = ({ kind, part, id }: Entity): string => `${kind} ${part} ${id}`;

/** Takes the entities out if they are all there already, and otherwise adds those that are not. */
export function toggled(present: readonly Entity[], entities: readonly Entity[]): Entity[] {
  const had = new Set(present.map(keyOf));
  const added = entities.filter((entity) => !had.has(keyOf(entity)));
  if (added.length > 0) return [...present, ...added];
  const removed = new Set(entities.map(keyOf));
  return present.filter((entity) => !removed.has(keyOf(entity)));
}

const PLURALS: Record<PickKind, string> = { body: 'bodies', face: 'faces', edge: 'edges', vertex: 'vertices' };

export const pluralOf = (kind: PickKind): string => PLURALS[kind];

/** Such as "2 faces, 1 edge". */
export function countEntities(entities: readonly Entity[]): string {
  return [...Map.groupBy(entities, ({ kind }) => kind)]
    .map(([kind, { length }]) => `${length.toLocaleString('en')} ${length === 1 ? kind : PLURALS[kind]}`)
    .join(', ');
}
