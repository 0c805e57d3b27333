/** The common sweeps that cannot cross anything, told without a search. */
import type { Body, Edge, Face } from '../body/body.ts';
import { faceBounds } from '../body/bounds.ts';
import { boxCorners } from '../math/box.ts';
import { type Frame, makeFrame } from '../math/frame.ts';
import { toleranceAt } from '../math/tolerance.ts';
import { inverse } from '../math/transform.ts';
import { along, dot, length, negate, normalize, reject, sub, type Vec3 } from '../math/vec3.ts';
import { type Director, draftOf, isShaped, type Outset } from './director.ts';

export function isClearByConstruction(body: Body, director: Director, { plane, center }: Outset): boolean {
  if (!plane) return false;
  const isFlat = (): boolean => liesBehind(body, plane, plane.z) && liesBehind(body, plane, negate(plane.z));
  if ('translate' in director) {
    // Sections in parallel planes cannot meet, nor meet what lies behind the first.
    if (draftOf(director) !== 0 || dot(director.translate, plane.z) <= 10 * toleranceAt(center)) return false;
    return director.bothWays ? isFlat() : liesBehind(body, plane, plane.z);
  }
  if (!('rotate' in director) || isShaped(director)) return false;
  // Nor can sections in half-planes that start at the axis.
  const [origin, axis] = [director.rotate.origin, normalize(director.rotate.axis)];
  const inward = reject(sub(origin, center), axis);
  const holdsAxis =
    Math.abs(dot(axis, plane.z)) < 1e-12 && Math.abs(along(origin, plane.origin, plane.z)) <= toleranceAt(origin);
  return holdsAxis && length(inward) > 0 && isFlat() && liesBehind(body, { origin }, normalize(inward));
}

function liesBehind(body: Body, { origin }: Pick<Frame, 'origin'>, normal: Vec3): boolean {
  const tolerance = toleranceAt(origin);
  const toPlane = inverse(makeFrame(origin, normal));
  const isBehind = (point: Vec3): boolean => along(point, origin, normal) <= tolerance;
  const edgeIsBehind = ({ curve, from, to }: Edge): boolean =>
    curve.kind === 'line' || curve.transformed(toPlane).bounds(from, to).max[2] <= tolerance;
  // Each ruling of these surfaces ends on an edge.
  const faceIsBehind = (face: Face): boolean =>
    ['plane', 'cylinder', 'extrusion'].includes(face.surface.kind) || boxCorners(faceBounds(face)).every(isBehind);
  return (
    body.vertices.every(({ point }) => isBehind(point)) &&
    body.edges.every(edgeIsBehind) &&
    body.faces.every(faceIsBehind)
  );
}
