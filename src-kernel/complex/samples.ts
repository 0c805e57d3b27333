import type { Face } from '../body/body.ts';
import { parameterBounds } from '../body/bounds.ts';
import { faceContains, interiorPoint } from '../body/face-contains.ts';
import type { Arc } from '../geometry/intersect/arc.ts';
import { minBy } from '../math/collections.ts';
import { makeFrame, type Frame } from '../math/frame.ts';
import { subdivide } from '../math/scalar.ts';
import { toleranceAt } from '../math/tolerance.ts';
import { along, cross, distance, length, normalize, reject, sub, type Vec3 } from '../math/vec3.ts';

/** Parameters of an arc, ends included, that are close enough to show its shape. */
export function stopsAlong({ curve, from, to }: Arc, parts = curve.kind === 'line' ? 1 : 8): number[] {
  return subdivide(curve.breaks(from, to), parts);
}

export const pointsAlong = (arc: Arc): Vec3[] => stopsAlong(arc).map((t) => arc.curve.point(t));

/**
 * The plane that holds all the points, if there is one.
 * Where they lie in a line, it is the plane whose normal is nearest `preferred`.
 */
export function planeThrough(points: readonly Vec3[], preferred?: Vec3, slack = 0): Frame | undefined {
  const [origin] = points;
  const tolerance = Math.max(slack, toleranceAt(origin));
  const far = minBy(points, (point) => -distance(point, origin)) ?? origin;
  const chord = normalize(sub(far, origin));
  const wide = minBy(points, (point) => -length(reject(sub(point, origin), chord))) ?? origin;
  const width = reject(sub(wide, origin), chord);
  const normal = length(width) > tolerance ? cross(chord, width) : preferred && reject(normalize(preferred), chord);
  if (!normal || length(normal) < 1e-9) return undefined;
  const plane = makeFrame(origin, normal, chord);
  return points.every((point) => Math.abs(along(point, origin, plane.z)) <= tolerance) ? plane : undefined;
}

const GRID = 12;

/** Points spread over the inside of a curved face. */
export function pointsInFace(face: Face): Vec3[] {
  const [us, vs] = parameterBounds(face).map((range) => subdivide(range, 2 * GRID).filter((_, i) => i % 2));
  const inside = us.flatMap((u) => vs.filter((v) => faceContains(face, [u, v])).map((v) => face.surface.point(u, v)));
  return [interiorPoint(face), ...inside];
}
