import { IDENTITY, type Transform } from '../math/transform.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Body, Colour } from './body.ts';

/** One placed instance of a shape. A model is a list of them, and the instances of a repeated part share its shape. */
export interface Part {
  readonly name: string;
  readonly shape: Body | Mesh;
  readonly placement: Transform;
  readonly colour?: Colour;
}

export const partOf = (name: string, shape: Body | Mesh, placement = IDENTITY): Part => ({ name, shape, placement });
