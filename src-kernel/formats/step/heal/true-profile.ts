import type { Curve } from '../../../geometry/curve.ts';

import { Line } from '../../../geometry/curves/line.ts';
import { SplineCurve } from '../../../geometry/curves/spline-curve.ts';
import { diagonal } from '../../../math/box.ts';
import { makeFrame, type Frame } from '../../../math/frame.ts';
import type { Interval } from '../../../math/scalar.ts';
import { compose, inverse } from '../../../math/transform.ts';
import {
  addScaled,
  along,
  cross,
  distance,
  dot,
  length,
  normalize,
  readVec3,
  reject,
  scale,
  sub,
  writeVec3,
  type Vec3,
} from '../../../math/vec3.ts';
import { ROUNDING_GAP } from './close-splines.ts';

/** The share of its size by which a conic's centre may be moved onto the axis. */
const SLIP = 5e-5;

/**
 * A profile that only rounding keeps from lying in a plane with its axis, or from ending on it, put right.
 * Otherwise the surface would have a pinhole where its pole should be.
 */
export function trueProfile(curve: Curve, [from, to]: Interval, { origin, z }: Frame): Curve {
  const size = diagonal(curve.bounds(from, to));
  const onAxis = (point: Vec3): Vec3 => addScaled(origin, z, along(point, origin, z));
  const snapped = (point: Vec3, share: number): Vec3 =>
    distance(point, onAxis(point)) < share * size ? onAxis(point) : point;
  if (curve.kind === 'spline') {
    const points = curve.points.slice();
    for (const at of [0, points.length - 3]) writeVec3(points, at, snapped(readVec3(points, at), ROUNDING_GAP));
    return new SplineCurve(curve.degree, curve.knots, points, curve.weights);
  }
  const ends = [from, (from + to) / 2, to, from + (to - from) / 4].map((t) => curve.point(t));
  const widest = ends.reduce((a, b) => (distance(a, onAxis(a)) > distance(b, onAxis(b)) ? a : b));
  const normal = normalize(cross(z, sub(widest, origin)));
  if (!length(normal) || ends.some((point) => Math.abs(along(point, origin, normal)) > ROUNDING_GAP * size))
    return curve;
  const flattened = (point: Vec3): Vec3 => addScaled(point, normal, -along(point, origin, normal));
  if (curve.kind === 'line') return new Line(flattened(curve.origin), normalize(reject(curve.direction, normal)));

  const { frame } = curve;
  const level = makeFrame(snapped(flattened(frame.origin), SLIP), scale(normal, dot(normal, frame.z)), frame.x);
  return curve.transformed(compose(level, inverse(frame)));
}
