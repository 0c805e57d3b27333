import { KernelError } from '../../math/error.ts';
import type { Vec2 } from '../../math/vec2.ts';
import { insertNodes } from './insert-nodes.ts';
import { constrainToward, countWindings } from './insert-segment.ts';
import { Triangulation } from './triangulation.ts';

/**
 * The constrained Delaunay triangles of what closed polygons enclose by the even-odd rule: three indices for each,
 * counter-clockwise, into the polygons' points taken in order.
 *
 * ```ts
 * const points = [outline, hole].flat();
 * const [a, b, c] = triangulatePolygons([outline, hole]).map((index) => points[index]);
 * ```
 *
 * Polygons may run either way, nest and touch, but not cross. No point is added and no triangle has zero area.
 * Of several points in one place, the triangles use one.
 */
export function triangulatePolygons(polygons: readonly (readonly Vec2[])[]): number[] {
  const coordinates: number[] = [];
  for (const polygon of polygons) for (const [x, y] of polygon) coordinates.push(x, y);
  if (!coordinates.every(Number.isFinite)) throw new KernelError('A polygon has a point that is not a finite number.');
  const triangulation = new Triangulation(coordinates);
  const standIns = insertNodes(triangulation);

  let first = 0;
  for (const { length } of polygons) {
    for (let i = 0; i < length; i++)
      constrain(triangulation, standIns[first + i], standIns[first + ((i + 1) % length)]);
    first += length;
  }
  countWindings(triangulation);

  const { origins, windings, triangleCount } = triangulation;
  const triangles: number[] = [];
  for (let t = 0; t < triangleCount; t++) {
    if (windings[t] % 2 !== 0) triangles.push(origins[3 * t], origins[3 * t + 1], origins[3 * t + 2]);
  }
  return triangles;
}

function constrain(triangulation: Triangulation, from: number, to: number): void {
  while (from !== to) {
    from = constrainToward(triangulation, from, to);
    if (from < 0) throw new KernelError('The sides of a polygon cross each other.');
  }
}
