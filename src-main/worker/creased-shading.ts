import type { Mesh } from '../../src-kernel/mesh/mesh.ts';
import { triangleNormal } from '../../src-kernel/mesh/triangle-normal.ts';
import type { DisplayMesh } from '../session/views.ts';

const COS_CREASE = Math.cos((30 * Math.PI) / 180);
const NONE = -1;

/** Normals for a mesh that has no surfaces: a vertex gets a copy for each group of its triangles that face alike. */
export function creasedShading({
  positions,
  corners,
  vertexCount,
}: Mesh): Pick<DisplayMesh, 'positions' | 'normals' | 'triangles'> {
  const firstCopy = new Int32Array(vertexCount).fill(NONE);
  const nextCopy = new Int32Array(corners.length);
  const copies = new Float32Array(3 * corners.length);
  const sums = new Float32Array(3 * corners.length);
  const triangles = new Uint32Array(corners.length);
  const normal = new Float64Array(3);
  const sizeOf = (copy: number): number =>
    Math.sqrt(sums[3 * copy] ** 2 + sums[3 * copy + 1] ** 2 + sums[3 * copy + 2] ** 2);
  const facesAlike = (copy: number): boolean =>
    sums[3 * copy] * normal[0] + sums[3 * copy + 1] * normal[1] + sums[3 * copy + 2] * normal[2] >=
    COS_CREASE * sizeOf(copy);
  let count = 0;
  let area = 0;

  for (let corner = 0; corner < corners.length; corner++) {
    if (corner % 3 === 0) area = triangleNormal(positions, corners, corner / 3, normal);
    const vertex = corners[corner];
    let copy = firstCopy[vertex];
    while (copy !== NONE && !facesAlike(copy)) copy = nextCopy[copy];
    if (copy === NONE) {
      copy = count++;
      nextCopy[copy] = firstCopy[vertex];
      firstCopy[vertex] = copy;
      for (let k = 0; k < 3; k++) copies[3 * copy + k] = positions[3 * vertex + k];
    }
    for (let k = 0; k < 3; k++) sums[3 * copy + k] += area * normal[k];
    triangles[corner] = copy;
  }
  for (let copy = 0; copy < count; copy++) {
    const size = sizeOf(copy) || 1;
    for (let k = 0; k < 3; k++) sums[3 * copy + k] /= size;
  }
  return { positions: copies.slice(0, 3 * count), normals: sums.slice(0, 3 * count), triangles };
}
