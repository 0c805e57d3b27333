/** With the viewport in focus, the keys do all that the pointer does. */
import { scale2, type Vec2 } from '../../../src-kernel/math/vec2.ts';
import { bodyEntity, keyOf, type Entity } from '../../state/entity.ts';
import { selection } from '../../state/selection.svelte.ts';
import { view } from '../view.svelte.ts';
import { defaultPivot } from './pointer.svelte.ts';

const ARROWS: Record<string, Vec2> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS: Record<string, number> = { '+': 0.8, '=': 0.8, '-': 1.25 };
const STEPS: Record<string, number> = { ']': 1, '[': -1, PageDown: 1, PageUp: -1 };
const ARROW_PIXELS = 32;

export function handleViewKey(event: KeyboardEvent): void {
  const { key } = event;
  const { camera } = view;
  if (event.ctrlKey || event.metaKey) return;
  if (key in ARROWS && event.shiftKey) camera.pan(scale2(ARROWS[key], ARROW_PIXELS));
  else if (key in ARROWS) camera.orbit(scale2(ARROWS[key], ARROW_PIXELS), defaultPivot());
  else if (key in ZOOMS) camera.zoom(ZOOMS[key], camera.pose.target);
  else if (key in STEPS) hoverNext(STEPS[key]);
  else if (key === ' ' && selection.hovered) selection.pick([selection.hovered], true);
  else return;
  event.preventDefault();
}

/** All that could be picked now, kind by kind. */
export function pickableEntities(kinds = selection.kinds): Entity[] {
  const all = kinds.flatMap((kind) =>
    view.pickScene.parts.flatMap(({ part, shape }) =>
      kind === 'body' ? [bodyEntity(part.id)] : shape.idsOf(kind).map((id): Entity => ({ kind, part: part.id, id })),
    ),
  );
  return all.filter((entity) => selection.accepts(entity));
}

function hoverNext(step: number): void {
  const entities = pickableEntities();
  const key = selection.hovered && keyOf(selection.hovered);
  const at = entities.findIndex((entity) => keyOf(entity) === key);
  selection.hovered = entities.at((at < 0 ? Math.min(step, 0) : at + step) % entities.length);
}
