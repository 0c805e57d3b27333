import type { Body, Face } from '../body/body.ts';
import { edgeLength } from '../body/entities.ts';
import { coneVolume, faceArea } from '../body/face-integrals.ts';
import type { Compartment } from '../cells/cells.ts';
import { sumOf } from '../math/collections.ts';
import { addScaled, ORIGIN, type Vec3 } from '../math/vec3.ts';

/** All of the material. These measures are integrals on the true surfaces and curves. */
export function volumeOf(body: Body): number {
  const skin = body.faces.filter(({ material }) => material === 'behind');
  const apex = middleOf(skin);
  return sumOf(skin, (face) => coneVolume(face, apex));
}

/** Each face once, inner walls too. */
export const areaOf = (body: Body): number => sumOf(body.faces, faceArea);

/** The edges that bound no face. */
export const wireLengthOf = (body: Body): number => sumOf(body.wires, edgeLength);

export function compartmentVolume({ walls }: Compartment): number {
  const apex = middleOf(walls.map(({ face }) => face));
  return sumOf(walls, ({ face, behind }) => (behind ? 1 : -1) * coneVolume(face, apex));
}

/** A point among the faces. Seen from there, the gaps between imported faces leak the least volume. */
export function middleOf(faces: readonly Face[]): Vec3 {
  const add = (sum: Vec3, { uses, surface }: Face): Vec3 => {
    const edge = uses[0]?.edge;
    return addScaled(
      sum,
      edge ? edge.curve.point(edge.from) : surface.point(...surface.invert(ORIGIN)),
      1 / faces.length,
    );
  };
  return faces.reduce(add, ORIGIN);
}
