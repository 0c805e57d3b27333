import { IDENTITY, transformDirection, transformPoint, type Transform } from '../../math/transform.ts';
import { add, negate, X_AXIS, Y_AXIS, Z_AXIS, type Vec3 } from '../../math/vec3.ts';
import { heightAbove, planeThrough, type Polygon, type PseudoPolyhedron } from '../polyhedra/pseudo-polyhedron.ts';
import type { CsgNode } from '../series/forms.ts';
import type { Term } from '../series/series.ts';

/** The lowest corners of the unit cubes of a grid. */
export function grid(nx: number, ny: number, nz: number): Vec3[] {
  return Array.from({ length: nx * ny * nz }, (_, i) => [i % nx, Math.floor(i / nx) % ny, Math.floor(i / nx / ny)]);
}

/** The solid of some unit cubes, which may meet at edges and corners only. */
export function voxelSolid(cubes: readonly Vec3[], placement: Transform = IDENTITY): PseudoPolyhedron {
  const filled = new Set(cubes.map(String));
  const indices = new Map<string, number>();
  const points: Vec3[] = [];
  const vertex = (corner: Vec3) => {
    if (!indices.has(String(corner))) indices.set(String(corner), points.push(transformPoint(placement, corner)) - 1);
    return indices.get(String(corner))!;
  };
  const axes = [X_AXIS, Y_AXIS, Z_AXIS];
  const polygons: Polygon[] = [];
  for (const cube of cubes) {
    axes.forEach((axis, k) => {
      for (const normal of [axis, negate(axis)]) {
        if (filled.has(String(add(cube, normal)))) continue;
        const [start, u, v] = [normal === axis ? add(cube, axis) : cube, axes[(k + 1) % 3], axes[(k + 2) % 3]];
        const loop = [start, add(start, u), add(add(start, u), v), add(start, v)].map(vertex);
        const plane = planeThrough(points[loop[0]], transformDirection(placement, normal));
        polygons.push({ plane, loops: [normal === axis ? loop : loop.reverse()], source: polygons.length });
      }
    });
  }
  return { points, polygons, tolerance: 1e-8 };
}

export const termHolds = ({ solid }: Term, point: Vec3) =>
  solid.polygons.every(({ plane }) => heightAbove(plane, point) < 0);

export function treeHolds(terms: readonly Term[], node: CsgNode, point: Vec3): boolean {
  if (node.op === 'term') return termHolds(terms[node.term], point);
  const [first, ...rest] = node.children.map((child) => treeHolds(terms, child, point));
  return node.op === 'union' ? first || rest.includes(true) : first && !rest.includes(true);
}
