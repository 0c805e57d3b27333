/** Tells where each piece of one body lies in the other. After the merge, a piece lies wholly in one place. */
import type { Body, Edge, Face } from '../../body/body.ts';
import { bodyBounds, faceBounds } from '../../body/bounds.ts';
import { edgeMidpoint, faceNormalAt } from '../../body/entities.ts';
import { interiorPoint } from '../../body/face-contains.ts';
import { locatePoint } from '../../cells/containment.ts';
import { pointAlong } from '../../geometry/intersect/arc.ts';
import { boxesOverlap } from '../../math/box.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import { cross, dot, type Vec3 } from '../../math/vec3.ts';
import { otherOperand, type Operand, type Strand } from './overlay.ts';
import { SHARES } from './strands.ts';

/** Faces that cross at a smaller angle do not tell reliably on which side of each other they lie. */
const CLEAN_CROSSING = 1e-3;

/** Whether a face that lies on none of the other body's faces is in its material. */
export function isFaceInside(
  face: Face,
  operand: Operand,
  other: Body,
  shared: ReadonlyMap<Edge, Strand>,
  tolerance: number,
): boolean {
  if (!boxesOverlap(faceBounds(face), bodyBounds(other))) return false;
  return sideAtCrossings(face, operand, shared) ?? isInside(other, samplesOf(face, shared), tolerance);
}

export function isWireInside(wire: Edge, other: Body, tolerance: number): boolean {
  return isInside(
    other,
    SHARES.map((share) => pointAlong(wire, share)),
    tolerance,
  );
}

/** Where a face passes through one of the other body's, that one's normal tells. All such places must agree. */
function sideAtCrossings(face: Face, operand: Operand, shared: ReadonlyMap<Edge, Strand>): boolean | undefined {
  let verdict: boolean | undefined;
  for (const { edge, side } of face.uses) {
    const crossed = shared.get(edge)?.crossing?.[otherOperand(operand)].face;
    if (!crossed) continue;
    const t = edge.from + SHARES[0] * (edge.to - edge.from);
    const point = edge.curve.point(t);
    const leftward = dot(cross(face.surface.normalAt(point), edge.curve.tangent(t)), faceNormalAt(crossed, point));
    if (Math.abs(leftward) < CLEAN_CROSSING) continue;
    for (const inFront of side === 'both' ? [true, false] : [leftward > 0 === (side === 'left')]) {
      const inside = crossed.material === 'both' || (crossed.material === 'behind' && !inFront);
      if (verdict === !inside)
        throw new KernelError(`Face ${face.id} is not cut through near ${describePlace(point)}.`, point);
      verdict = inside;
    }
  }
  return verdict;
}

/** Points of its edges cost nothing to find, so those that are off the other body come first. */
function* samplesOf(face: Face, shared: ReadonlyMap<Edge, Strand>): Generator<Vec3> {
  for (const { edge } of face.uses.filter((use) => !shared.has(use.edge)).slice(0, 2))
    yield pointAlong(edge, SHARES[0]);
  for (let variant = 0; variant < 8; variant++) yield interiorPoint(face, variant);
}

function isInside(body: Body, samples: Iterable<Vec3>, tolerance: number): boolean {
  let place: Vec3 = [0, 0, 0];
  for (place of samples) {
    const location = locatePoint(body, place, tolerance);
    if (location !== 'boundary') return location === 'inside';
  }
  throw new KernelError(
    `The bodies lie too nearly on each other at ${describePlace(place)} to tell them apart.`,
    place,
  );
}

/**
 * Whether two faces, of different bodies and with the same edges, are one: if so, 1 where their normals agree and -1
 * where they oppose, and else 0.
 */
export function coincidence(a: Face, b: Face, tolerance: number): -1 | 0 | 1 {
  const reach = 2 * Math.max(tolerance, ...a.uses.map(({ edge }) => edge.tolerance));
  const flat = a.surface.kind === 'plane' && b.surface.kind === 'plane' && a.uses.length > 0;
  const points = flat ? a.uses.map(({ edge }) => edgeMidpoint(edge)) : [interiorPoint(a), interiorPoint(a, 1)];
  if (points.some((point) => b.surface.distanceTo(point) > reach)) return 0;
  const agree = dot(a.surface.normalAt(points[0]), b.surface.normalAt(points[0])) > 0;
  // The two halves of a sphere have one edge and one surface.
  const sides = new Map(b.uses.map(({ edge, side }) => [edge, side]));
  if (a.uses.some(({ edge, side }) => side !== 'both' && (sides.get(edge) === side) !== agree)) return 0;
  return agree === (a.reversed === b.reversed) ? 1 : -1;
}
