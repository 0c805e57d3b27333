import { add, scale, type Vec3 } from '../../math/vec3.ts';
import { forEachEdge, heightAbove, type PseudoPolyhedron } from './pseudo-polyhedron.ts';

/** For each of the hull's faces, the face across each edge: the one that ends at the loop's i-th vertex. */
export function hullNeighbours({ points, polygons }: PseudoPolyhedron): number[][] {
  const leftOf = new Map<number, number>();
  polygons.forEach((polygon, face) => forEachEdge(polygon, (from, to) => leftOf.set(from * points.length + to, face)));
  return polygons.map((polygon, face) => {
    const across: number[] = [];
    forEachEdge(polygon, (from, to) => across.push(leftOf.get(to * points.length + from) ?? face));
    return across;
  });
}

/**
 * For each point, the hull's faces that it lies on. The face through which a point is seen from the centre is the one
 * that maximises a linear function on the hull's dual, so a climb from the last point's face finds it.
 */
export function hullContacts(hull: PseudoPolyhedron, neighbours: readonly number[][]): number[][] {
  const { points, polygons, tolerance } = hull;
  const corners = polygons.flatMap(({ loops }) => loops[0].map((vertex) => points[vertex]));
  const centre = scale(corners.reduce(add), 1 / corners.length);
  const depths = polygons.map(({ plane }) => Math.max(tolerance, -heightAbove(plane, centre)));
  const seenBy = new Int32Array(polygons.length).fill(-1);

  const climb = (point: Vec3, from: number): number => {
    let best = from;
    let highest = heightAbove(polygons[from].plane, point) / depths[from];
    for (let at = -1; at !== best;) {
      at = best;
      for (const face of neighbours[at]) {
        const height = heightAbove(polygons[face].plane, point) / depths[face];
        if (height <= highest) continue;
        best = face;
        highest = height;
      }
    }
    return best;
  };

  const contacts: number[][] = points.map(() => []);
  polygons.forEach(({ loops }, face) => loops[0].forEach((vertex) => contacts[vertex].push(face)));

  let last = 0;
  points.forEach((point, vertex) => {
    const touched = contacts[vertex];
    if (!touched.length) {
      last = climb(point, last);
      if (heightAbove(polygons[last].plane, point) >= -tolerance) touched.push(last);
    }
    for (const face of touched) seenBy[face] = vertex;
    for (const face of touched) {
      for (const next of neighbours[face]) {
        if (seenBy[next] === vertex) continue;
        seenBy[next] = vertex;
        if (heightAbove(polygons[next].plane, point) >= -tolerance) touched.push(next);
      }
    }
  });
  return contacts;
}
