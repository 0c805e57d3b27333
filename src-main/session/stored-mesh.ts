import { z } from 'zod';
import type { DisplayMesh } from './views.ts';
import { unpack } from './wire.ts';

const ids = z.custom<string[]>((value) => Array.isArray(value) && value.every((id) => typeof id === 'string'));
const coordinates = z.instanceof(Float32Array).refine((values) => values.length % 3 === 0);
const indices = z.instanceof(Uint32Array);
const flags = z.instanceof(Uint8Array);

const partitions = (starts: Uint32Array, entities: number, items: number): boolean =>
  starts.length === entities + 1 && starts.every((start, i) => start <= (starts[i + 1] ?? items));

const meshSchema = z
  .object({
    kind: z.enum(['body', 'mesh']),
    positions: coordinates,
    normals: coordinates,
    triangles: indices,
    faceIds: ids,
    faceStarts: indices,
    faceBoundsMaterial: flags,
    faceColours: z.array(z.tuple([z.int().nonnegative(), z.tuple([z.number(), z.number(), z.number()])])),
    edgePoints: coordinates,
    edgeIds: ids,
    edgeStarts: indices,
    edgeIsWire: flags,
    vertexPoints: coordinates,
    vertexIds: ids,
    vertexIsLone: flags,
  })
  .refine(
    (mesh) =>
      mesh.normals.length === mesh.positions.length &&
      mesh.triangles.every((corner) => 3 * corner < mesh.positions.length) &&
      partitions(mesh.faceStarts, mesh.faceIds.length, mesh.triangles.length / 3) &&
      partitions(mesh.edgeStarts, mesh.edgeIds.length, mesh.edgePoints.length / 3) &&
      mesh.faceColours.every(([face]) => face < mesh.faceIds.length) &&
      mesh.vertexPoints.length === 3 * mesh.vertexIds.length,
  );

/** A mesh from a project file, which anyone may have written. */
export function readStoredMesh(bytes: Uint8Array): DisplayMesh {
  try {
    return meshSchema.parse(unpack(bytes));
  } catch {
    throw new Error('The project is damaged: a stored mesh cannot be read. Change the faceting to make it again.');
  }
}
