import type { Vec3 } from '../../math/vec3.ts';
import { CornerWelder } from '../corner-welder.ts';
import { Mesh } from '../mesh.ts';

export type Triangle = readonly [Vec3, Vec3, Vec3];

/** The corners of a box's sides, anticlockwise from outside. Bits 0, 1 and 2 of a corner are its x, y and z. */
export const BOX_SIDES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [1, 3, 7, 5],
  [3, 2, 6, 7],
  [2, 0, 4, 6],
];

export const boxCorner = ([x, y, z]: Vec3, size: number, i: number): Vec3 => [
  x + (i & 1 ? size : 0),
  y + (i & 2 ? size : 0),
  z + (i & 4 ? size : 0),
];

export function cube(origin: Vec3 = [0, 0, 0], size = 10): Triangle[] {
  return BOX_SIDES.flatMap((side) => {
    const [a, b, c, d] = side.map((i) => boxCorner(origin, size, i));
    return [
      [a, b, c],
      [a, c, d],
    ] as Triangle[];
  });
}

/** A closed surface over a grid that wraps both ways. */
export function ring(around: number, across: number, tubeAt: (u: number, v: number) => number = () => 4): Triangle[] {
  const at = (i: number, j: number): Vec3 => {
    const [u, v] = [(2 * Math.PI * (i % around)) / around, (2 * Math.PI * (j % across)) / across];
    const reach = 15 + tubeAt(u, v) * Math.cos(v);
    return [reach * Math.cos(u), reach * Math.sin(u), tubeAt(u, v) * Math.sin(v)];
  };
  return Array.from({ length: around * across }, (_, k) => [k % around, Math.floor(k / around)]).flatMap(
    ([i, j]) =>
      [
        [at(i, j), at(i + 1, j), at(i + 1, j + 1)],
        [at(i, j), at(i + 1, j + 1), at(i, j + 1)],
      ] as Triangle[],
  );
}

export const turned = ([a, b, c]: Triangle): Triangle => [a, c, b];

/** Equal corners become one vertex. */
export function meshOf(triangles: readonly Triangle[]): Mesh {
  const welder = new CornerWelder(0);
  const corners = Uint32Array.from(triangles.flat(), (point) => welder.vertexAt(...point));
  return new Mesh(welder.positions(), corners);
}

/** No two triangles share a vertex. */
export function soupOf(triangles: readonly Triangle[]): Mesh {
  return new Mesh(Float64Array.from(triangles.flat(2)), Uint32Array.from(triangles.flat().keys()));
}

/** The volume that the winding implies. */
export function woundVolume(mesh: Mesh): number {
  let volume = 0;
  for (let h = 0; h < mesh.corners.length; h += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => mesh.point(mesh.corners[h + k]));
    for (let k = 0; k < 3; k++)
      volume += (a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3])) / 6;
  }
  return volume;
}
