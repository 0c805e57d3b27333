import { dot, normalize, type Vec3 } from '../../math/vec3.ts';
import {
  doubledArea,
  heightAbove,
  NO_SOURCE,
  planeThrough,
  type HalfSpace,
  type Polygon,
  type PseudoPolyhedron,
} from './pseudo-polyhedron.ts';
import { quickhull, type HullTriangle } from './quickhull.ts';

/** The share of the tolerance by which a point may stay outside the triangulated hull. */
const NEGLIGIBLE = 1 / 16;

interface Patch {
  readonly plane: HalfSpace;
  readonly triangles: HullTriangle[];
}

/**
 * The convex hull with one polygon for each plane, on the same list of points; no polygons where they are flat.
 * A hull face in the plane of one of the solid's own polygons takes that very plane.
 */
export function convexHull(solid: PseudoPolyhedron): PseudoPolyhedron {
  const { points, tolerance } = solid;
  const patchOf = coplanarPatches(solid, quickhull(points, tolerance * NEGLIGIBLE));
  const outlines = [...new Set(patchOf.values())].flatMap((patch) =>
    outlinesOf(patch, patchOf).map((loop) => ({ plane: patch.plane, loop })),
  );

  // Rounding leaves vertices along the hull's edges. A true corner has three faces or more.
  const degree = new Uint32Array(points.length);
  for (const { loop } of outlines) for (const vertex of loop) degree[vertex]++;
  const polygons: Polygon[] = outlines
    .map(({ plane, loop }) => ({ plane, loops: [loop.filter((vertex) => degree[vertex] > 2)], source: NO_SOURCE }))
    .filter(({ loops }) => loops[0].length > 2);
  return { points, polygons: polygons.length > 3 ? polygons : [], tolerance };
}

/** Grows patches from the largest triangles first, so that slivers, whose normals are noise, are absorbed. */
function coplanarPatches(solid: PseudoPolyhedron, triangles: HullTriangle[]): Map<HullTriangle, Patch> {
  const { points, tolerance } = solid;
  const planesAt = planesAtCorners(solid, triangles);
  const liesOn = (plane: HalfSpace, { corners }: HullTriangle): boolean =>
    corners.every((vertex) => Math.abs(heightAbove(plane, points[vertex])) <= tolerance);

  const patchOf = new Map<HullTriangle, Patch>();
  for (const seed of triangles.sort((a, b) => b.doubledArea - a.doubledArea)) {
    if (patchOf.has(seed)) continue;
    const normal: Vec3 = normalize(doubledArea(points, seed.corners));
    const own = planesAt[seed.corners[0]].find((plane) => dot(plane.normal, normal) > 0.999 && liesOn(plane, seed));
    const patch = { plane: own ?? planeThrough(points[seed.corners[0]], normal), triangles: [seed] };
    patchOf.set(seed, patch);
    for (const { neighbours } of patch.triangles) {
      for (const neighbour of neighbours) {
        if (patchOf.has(neighbour) || !liesOn(patch.plane, neighbour)) continue;
        patchOf.set(neighbour, patch);
        patch.triangles.push(neighbour);
      }
    }
  }
  return patchOf;
}

function planesAtCorners({ points, polygons }: PseudoPolyhedron, triangles: readonly HullTriangle[]): HalfSpace[][] {
  const planesAt = new Array<HalfSpace[]>(points.length);
  for (const { corners } of triangles) planesAt[corners[0]] = [];
  for (const { plane, loops } of polygons) for (const loop of loops) for (const v of loop) planesAt[v]?.push(plane);
  return planesAt;
}

function outlinesOf(patch: Patch, patchOf: ReadonlyMap<HullTriangle, Patch>): number[][] {
  const successors = new Map<number, number[]>();
  for (const { corners, neighbours } of patch.triangles) {
    neighbours.forEach((neighbour, i) => {
      if (patchOf.get(neighbour) === patch) return;
      successors.set(corners[i], [...(successors.get(corners[i]) ?? []), corners[(i + 1) % 3]]);
    });
  }
  const loops: number[][] = [];
  for (const [start, unwalked] of successors) {
    while (unwalked.length) {
      const loop = [start];
      for (let at = unwalked.pop()!; at !== start; at = successors.get(at)!.pop()!) loop.push(at);
      loops.push(loop);
    }
  }
  return loops;
}
