import { isIdentity, isMirror, transformPoints, type Transform } from '../math/transform.ts';
import { Mesh } from './mesh.ts';

/** A mirror turns triangles inside out, so they are wound again. */
export function transformMesh(mesh: Mesh, transform: Transform): Mesh {
  if (isIdentity(transform)) return mesh;
  const { positions, corners, polylines, points } = mesh;
  const wound = isMirror(transform) ? corners.map((_, h) => corners[h + 2 - 2 * (h % 3)]) : corners;
  return new Mesh(transformPoints(transform, positions), wound, { polylines, points });
}
