import type { Colour } from '../body/body.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** One object of a mesh file, in the file's coordinates. */
export interface NamedMesh {
  readonly name: string;
  readonly mesh: Mesh;
  readonly colour?: Colour;
}
