import type { Entity } from '../state/entity.ts';
import { model } from '../state/model.svelte.ts';
import { view } from '../viewport/view.svelte.ts';

/** Whether the model no longer has something that a step refers to. */
export function isLost({ kind, part, id }: Entity): boolean {
  if (model.partsNamed(part).length === 0) return true;
  return kind !== 'body' && view.placed(part)?.shape.indicesOf(kind, [id]).length === 0;
}

/** Such as "Bracket" or "Face 12". The number is the entity's place in its body, and only for show. */
export function nameOf(entity: Entity): string {
  const { kind, part, id } = entity;
  if (isLost(entity)) return `Lost ${kind}`;
  if (kind === 'body') return model.partsNamed(part)[0].name;
  const [index] = view.placed(part)?.shape.indicesOf(kind, [id]) ?? [];
  return `${kind[0].toUpperCase()}${kind.slice(1)}${index === undefined ? '' : ` ${index + 1}`}`;
}
