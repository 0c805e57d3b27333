import type { Body, Face } from '../body/body.ts';
import { bodyBounds, faceTree } from '../body/bounds.ts';
import { locateOnFace, type Location } from '../body/face-contains.ts';
import { Line } from '../geometry/curves/line.ts';
import { boxContains, growBox } from '../math/box.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { toleranceAt } from '../math/tolerance.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import { castRay, MOST_RAYS, rayDirection, type FaceHit } from './ray-cast.ts';
import { OUTSIDE, regionsOf } from './regions.ts';

/** The faces that a point lies on, edges included. */
export function facesAt(body: Body, point: Vec3, tolerance = toleranceAt(point)): Face[] {
  const near = faceTree(body).overlapping(growBox({ min: point, max: point }, tolerance));
  return near
    .map((index) => body.faces[index])
    .filter((face) => {
      const uv = face.surface.invert(point);
      const foot = face.surface.point(...uv);
      return distance(point, foot) <= tolerance && locateOnFace(face, foot, tolerance, uv) !== 'outside';
    });
}

/** Whether a point is in a body's material, on one of its faces, or neither. */
export function locatePoint(body: Body, point: Vec3, tolerance = toleranceAt(point)): Location {
  if (!boxContains(bodyBounds(body), point, tolerance)) return 'outside';
  if (facesAt(body, point, tolerance).length) return 'boundary';
  const holds = (face: number, front: boolean): boolean =>
    body.faces[face].material === 'both' || (!front && body.faces[face].material === 'behind');
  return lookOut(body, point, holds, false) ? 'inside' : 'outside';
}

/** The number, in `regionsOf(body)`, of the region that holds a point which is on no face. */
export function regionAt(body: Body, point: Vec3): number {
  const { front, back } = regionsOf(body);
  return lookOut(body, point, (face, inFront) => (inFront ? front : back)[face], OUTSIDE);
}

/**
 * What the first face along a ray says of the space before it. A ray counts only if all its faces agree,
 * and two must give the same answer, since one that skims a spline may miss its only hit.
 */
function lookOut<State>(
  body: Body,
  point: Vec3,
  stateBeside: (face: number, front: boolean) => State,
  atInfinity: State,
): State {
  const before = (hit: FaceHit | undefined): State => (hit ? stateBeside(hit.face, hit.fromFront) : atInfinity);
  const answers = new Set<State>();
  for (let attempt = 0; attempt < MOST_RAYS; attempt++) {
    const hits = castRay(body, new Line(point, rayDirection(attempt)), 0);
    if (!hits?.every((hit, i) => stateBeside(hit.face, !hit.fromFront) === before(hits[i + 1]))) continue;
    if (answers.has(before(hits[0]))) return before(hits[0]);
    answers.add(before(hits[0]));
  }
  throw new KernelError(`The faces around ${describePlace(point)} do not tell inside from outside.`, point);
}
