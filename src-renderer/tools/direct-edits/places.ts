import type { Entity } from '../../state/entity.ts';
import { roundStep, type Amount } from '../../state/units.ts';
import { view } from '../../viewport/view.svelte.ts';

type Vector = readonly Amount[];

/** As a step writes it: a point, a vertex's id, or a point to be dropped onto an edge or a face. */
export type Place = Vector | string | { readonly edge?: string; readonly face?: string; readonly near: Vector };

const SNAP_PIXELS = 4;

/** A click's place, rounded to what the pointer can tell apart. */
export function placeOf({ kind, id, point }: Entity): Place {
  if (kind === 'vertex' || !point) return id;
  const step = roundStep(SNAP_PIXELS * view.camera.pixelSize());
  return { [kind]: id, near: point.map((x) => Number((Math.round(x / step) * step).toPrecision(12))) };
}

export function entityOf(place: Place | undefined, part: string | undefined): Entity[] {
  if (!part || place === undefined) return [];
  if (typeof place === 'string') return [{ kind: 'vertex', part, id: place }];
  if (!('near' in place)) return [];
  return [{ kind: place.edge ? 'edge' : 'face', part, id: place.edge ?? place.face ?? '' }];
}
