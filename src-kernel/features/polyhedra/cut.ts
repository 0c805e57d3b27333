import { cross, dot, lerp, type Vec3 } from '../../math/vec3.ts';
import { PlanarChain } from './planar-chain.ts';
import {
  compacted,
  edgeKey,
  forEachEdge,
  heightAbove,
  NO_SOURCE,
  type HalfSpace,
  type Polygon,
  type PseudoPolyhedron,
} from './pseudo-polyhedron.ts';

/** What lies of a solid in all the half-spaces. */
export function cutAll(solid: PseudoPolyhedron, halfSpaces: readonly HalfSpace[]): PseudoPolyhedron {
  return halfSpaces.reduce(cut, solid);
}

/** What lies of a solid in a half-space, closed by caps in its plane. */
export function cut(solid: PseudoPolyhedron, plane: HalfSpace): PseudoPolyhedron {
  const { tolerance } = solid;
  const heights = solid.points.map((point) => {
    const height = heightAbove(plane, point);
    return Math.abs(height) > tolerance ? height : 0;
  });
  if (heights.every((height) => height <= 0)) return solid;

  const points = [...solid.points];
  const crossings = new Map<number, number>();
  const crossing = (a: number, b: number): number => {
    const key = edgeKey(a, b, solid.points.length);
    if (!crossings.has(key)) {
      crossings.set(key, points.push(lerp(points[a], points[b], heights[a] / (heights[a] - heights[b]))) - 1);
      heights.push(0);
    }
    return crossings.get(key)!;
  };

  const kept = solid.polygons.flatMap((polygon) => {
    const reaches = (side: number): boolean => polygon.loops.some((loop) => loop.some((v) => heights[v] * side > 0));
    if (!reaches(1)) return reaches(-1) || dot(polygon.plane.normal, plane.normal) > 0 ? [polygon] : [];
    if (!reaches(-1)) return [];
    const loops = polygon.loops.map((loop) =>
      loop.flatMap((to, i) => (heights[loop.at(i - 1)!] * heights[to] < 0 ? [crossing(loop.at(i - 1)!, to), to] : to)),
    );
    return trimmed(points, heights, { ...polygon, loops }, plane);
  });

  const cap = new PlanarChain(points, plane);
  for (const polygon of kept) {
    forEachEdge(polygon, (from, to) => {
      if (heights[from] !== 0 || heights[to] !== 0) return;
      cap.add(to, from);
      cap.addRidge(from, to, polygon.plane.normal);
    });
  }
  return compacted({ points, polygons: kept.concat(cap.polygons(NO_SOURCE)), tolerance });
}

/** The pieces under the plane of a polygon that has a vertex wherever it crosses. */
function trimmed(points: readonly Vec3[], heights: readonly number[], polygon: Polygon, plane: HalfSpace): Polygon[] {
  const chain = new PlanarChain(points, polygon.plane);
  const arrivals = new Map<number, number>();
  forEachEdge(polygon, (from, to) => {
    const under = heights[from] < 0 || heights[to] < 0;
    if (under) chain.add(from, to);
    if (heights[from] === 0) arrivals.set(from, (arrivals.get(from) ?? 0) - Number(under));
    if (heights[to] === 0) arrivals.set(to, (arrivals.get(to) ?? 0) + Number(under));
  });

  // Along the line of the cut, each loose end is joined to the next loose start.
  const along = cross(polygon.plane.normal, plane.normal);
  const stops = [...arrivals.keys()].sort((a, b) => dot(points[a], along) - dot(points[b], along));
  let open = 0;
  stops.forEach((stop, i) => {
    open += arrivals.get(stop)!;
    for (let n = 0; n < open; n++) chain.add(stop, stops[i + 1]);
    for (let n = 0; n > open; n--) chain.add(stops[i + 1], stop);
  });
  return chain.polygons(polygon.source);
}
