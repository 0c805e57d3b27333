/**
 * Tang and Woo's special difference between a solid and its convex hull. By their Lemma 2 the deficiency is bounded by
 * the solid's internal faces, reversed, and by what the solid's hull faces leave uncovered of the hull: here, its lids.
 */
import { dot, sub } from '../../math/vec3.ts';
import { componentsOf } from '../polyhedra/components.ts';
import { hullContacts, hullNeighbours } from '../polyhedra/hull-contacts.ts';
import { PlanarChain } from '../polyhedra/planar-chain.ts';
import {
  forEachEdge,
  NO_SOURCE,
  reversed,
  type Polygon,
  type PseudoPolyhedron,
} from '../polyhedra/pseudo-polyhedron.ts';

const INTERNAL = -1;

export interface Difference {
  /** The solid's polygons that do not lie in the hull. */
  readonly internal: readonly Polygon[];
  /** The components of the deficiency, largest first. */
  readonly deficiency: readonly PseudoPolyhedron[];
}

/** `hull` is a convex polyhedron around the solid, on the solid's list of points. */
export function specialDifference(hull: PseudoPolyhedron, solid: PseudoPolyhedron): Difference {
  const neighbours = hullNeighbours(hull);
  const contacts = hullContacts(hull, neighbours);
  const tags = solid.polygons.map((polygon) => hullTag(polygon, hull, contacts));

  const internal = solid.polygons.filter((_, i) => tags[i] === INTERNAL);
  if (!internal.length) return { internal, deficiency: [] };

  const lids = hullOutlines(hull, neighbours, contacts);
  solid.polygons.forEach((polygon, i) => {
    if (tags[i] !== INTERNAL) forEachEdge(polygon, (from, to) => lids[tags[i]].add(to, from));
  });
  const walls = internal.map(reversed);
  for (const wall of walls) {
    forEachEdge(wall, (from, to) => {
      const shared = contacts[from].filter((face) => contacts[to].includes(face));
      if (shared.length === 1) lids[shared[0]].addRidge(from, to, wall.plane.normal);
    });
  }
  const polygons = walls.concat(lids.flatMap((lid) => lid.polygons(NO_SOURCE)));
  return { internal, deficiency: componentsOf({ ...solid, polygons }) };
}

/** The face of the hull that a polygon lies in. */
function hullTag({ plane, loops }: Polygon, hull: PseudoPolyhedron, contacts: readonly number[][]): number {
  let [tag, closest] = [INTERNAL, -Infinity];
  for (const face of contacts[loops[0][0]]) {
    const alignment = dot(plane.normal, hull.polygons[face].plane.normal);
    if (alignment > closest && loops.every((loop) => loop.every((vertex) => contacts[vertex].includes(face)))) {
      [tag, closest] = [face, alignment];
    }
  }
  return tag;
}

/** The outline of each hull face, with a vertex wherever the solid has one on it, so that shared stretches cancel. */
function hullOutlines(hull: PseudoPolyhedron, neighbours: number[][], contacts: readonly number[][]): PlanarChain[] {
  const { points, polygons } = hull;
  const onRim: number[][] = polygons.map(() => []);
  contacts.forEach((faces, vertex) => {
    if (faces.length > 1) for (const face of faces) onRim[face].push(vertex);
  });

  const outlines = polygons.map(({ plane }) => new PlanarChain(points, plane));
  polygons.forEach(({ loops: [loop] }, face) => {
    loop.forEach((to, i) => {
      const [from, across] = [loop.at(i - 1)!, neighbours[face][i]];
      if (across < face) return;
      const direction = sub(points[to], points[from]);
      const along = (vertex: number): number => dot(sub(points[vertex], points[from]), direction);
      const [fewer, other] = onRim[face].length < onRim[across].length ? [face, across] : [across, face];
      const stops = onRim[fewer]
        .filter((vertex) => contacts[vertex].includes(other) && along(vertex) > 0 && along(vertex) < along(to))
        .sort((a, b) => along(a) - along(b));
      let last = from;
      for (const stop of [...stops, to]) {
        outlines[face].add(last, stop);
        outlines[across].add(stop, last);
        last = stop;
      }
    });
  });
  return outlines;
}
