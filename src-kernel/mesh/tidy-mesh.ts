import { joinCorners } from './join-corners.ts';
import { orientMesh } from './material.ts';
import type { Mesh } from './mesh.ts';

/** What every imported mesh gets: corners joined, repeated triangles dropped, and an outward winding. */
export const tidyMesh = (mesh: Mesh): Mesh => orientMesh(joinCorners(mesh));
