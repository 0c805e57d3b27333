import { lerp, midpoint } from '../math/vec3.ts';
import type { Recovery } from './recover.ts';

export interface Deviations {
  /** How far each triangle gets from the surface of the face that it became. */
  readonly ofTriangles: Float64Array;
  /** How far the farthest vertex lies from the surfaces around it. This is the error of the fit. */
  readonly ofVertices: number;
}

export function deviationsOf({ body, mesh, faceOf }: Recovery): Deviations {
  let ofVertices = 0;
  const ofTriangles = Float64Array.from(faceOf, (face, t) => {
    const { surface } = body.faces[face];
    const [a, b, c] = [0, 1, 2].map((k) => mesh.point(mesh.corners[3 * t + k]));
    const atCorners = Math.max(...[a, b, c].map((point) => surface.distanceTo(point)));
    ofVertices = Math.max(ofVertices, atCorners);
    const between = [midpoint(a, b), midpoint(b, c), midpoint(c, a), lerp(midpoint(a, b), c, 1 / 3)];
    return Math.max(atCorners, ...between.map((point) => surface.distanceTo(point)));
  });
  return { ofTriangles, ofVertices };
}
