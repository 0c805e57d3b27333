import { sumOf } from '../math/collections.ts';
import { addScaled, distance, ORIGIN, scale, sub, dot, cross, add, type Vec3 } from '../math/vec3.ts';
import { NONE } from './half-edges.ts';
import { filledSides, materialOf } from './material.ts';
import type { Mesh } from './mesh.ts';

export interface MeshMeasures {
  readonly volume: number;
  readonly area: number;
  readonly wireLength: number;
  readonly vertices: number;
  readonly edges: number;
  readonly faces: number;
  readonly cells: number;
  readonly voids: number;
}

/** Each triangle counts as a face, and each segment of a wire as an edge. */
export function measureMesh(mesh: Mesh): MeshMeasures {
  const { volume, cells, voids, patchAreas } = materialOf(mesh);
  const lengthOf = (wire: Uint32Array): number =>
    wire.reduce((sum, vertex, i) => sum + distance(mesh.point(vertex), mesh.point(wire[Math.max(0, i - 1)])), 0);
  // Exactly one half-edge of each edge has an opposite that is lower than itself, or none.
  const edges = mesh.opposites().reduce((count, opposite, h) => count + Number(opposite === NONE || opposite < h), 0);
  return {
    volume,
    area: sumOf(patchAreas, (area) => area),
    wireLength: sumOf(mesh.polylines, lengthOf),
    vertices: mesh.vertexCount,
    edges: edges + sumOf(mesh.polylines, (wire) => wire.length - 1),
    faces: mesh.triangleCount,
    cells,
    voids,
  };
}

/** The centre of the material, or nothing for a mesh that holds none. */
export function meshCentroid(mesh: Mesh): Vec3 | undefined {
  const material = materialOf(mesh);
  if (material.cells === 0) return undefined;
  const { patches, shellOf, filled, volume } = material;
  const apex = mesh.point(0);
  let moment = ORIGIN;
  for (let t = 0; t < mesh.triangleCount; t++) {
    if (filledSides(material, t) !== 1) continue;
    const [a, b, c] = [0, 1, 2].map((k) => sub(mesh.point(mesh.corners[3 * t + k]), apex));
    const sign = filled[shellOf[2 * patches.patchOf[t] + patches.flipped[t]]] ? -1 : 1;
    moment = addScaled(moment, add(add(a, b), c), (sign * dot(a, cross(b, c))) / 24);
  }
  return add(apex, scale(moment, 1 / volume));
}
