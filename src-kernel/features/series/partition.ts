import { add, distance, normalize, scale, sub, type Vec3 } from '../../math/vec3.ts';
import { componentsOf } from '../polyhedra/components.ts';
import { cut } from '../polyhedra/cut.ts';
import {
  areaOf,
  heightAbove,
  opposite,
  planeThrough,
  type HalfSpace,
  type Polygon,
  type PseudoPolyhedron,
} from '../polyhedra/pseudo-polyhedron.ts';

/** How many of the internal faces' planes are tried. */
const CANDIDATES = 12;
/** With more internal faces than this, the solid is a faceted one, which its facets' planes would only graze. */
export const MANY_FACES = 48;

/**
 * Cuts a non-convergent solid along the plane of one of its own internal faces, which thereby becomes a hull face.
 * No step of the series makes an internal face, so each piece has fewer of them, and every series ends.
 */
export function partition(solid: PseudoPolyhedron, internal: readonly Polygon[]): PseudoPolyhedron[] {
  const candidates = internal
    .map((polygon) => ({ plane: polygon.plane, area: areaOf(solid.points, polygon) }))
    .sort((a, b) => b.area - a.area)
    .slice(0, CANDIDATES)
    .map(({ plane }) => plane);
  if (internal.length > MANY_FACES) candidates.unshift(bisector(solid, internal));
  const costs = candidates.map((plane) => costOfCut(solid, internal, plane));
  const plane = candidates[costs.indexOf(Math.min(...costs))];
  return [plane, opposite(plane)].flatMap((side) => componentsOf(cut(solid, side)));
}

/** The plane through the middle of the internal faces, square to their longest spread. */
function bisector({ points }: PseudoPolyhedron, internal: readonly Polygon[]): HalfSpace {
  const centres = internal.map(({ loops: [loop] }) => scale(loop.map((v) => points[v]).reduce(add), 1 / loop.length));
  const middle = scale(centres.reduce(add), 1 / centres.length);
  const farthestFrom = (p: Vec3): Vec3 => centres.reduce((a, b) => (distance(b, p) > distance(a, p) ? b : a));
  const end = farthestFrom(middle);
  return planeThrough(middle, normalize(sub(end, farthestFrom(end))));
}

/** Prefers a cut that leaves few internal faces in all, and shares them evenly. */
function costOfCut({ points, tolerance }: PseudoPolyhedron, internal: readonly Polygon[], plane: HalfSpace): number {
  const heights = points.map((point) => heightAbove(plane, point));
  const above = internal.filter(({ loops }) => loops[0].some((v) => heights[v] > tolerance)).length;
  const below = internal.filter(({ loops }) => loops[0].some((v) => heights[v] < -tolerance)).length;
  const larger = Math.max(above, below);
  return larger < internal.length ? above + below + larger : Infinity;
}
