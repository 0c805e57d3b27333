import { minBy } from '../../math/collections.ts';
import { clamp, nearestTurn } from '../../math/scalar.ts';
import { distance, distanceSquared, type Vec3 } from '../../math/vec3.ts';
import type { Curve } from '../curve.ts';

/** A stretch of a curve. An edge is one. */
export interface Arc {
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
}

export const wholeArc = (curve: Curve): Arc => ({ curve, from: curve.domain[0], to: curve.domain[1] });

export const isClosedArc = ({ curve, from, to }: Arc): boolean =>
  curve.period > 0 && to - from >= curve.period * (1 - 1e-12);

/** The point that is `share` of the way through an arc's parameters. */
export const pointAlong = ({ curve, from, to }: Arc, share: number): Vec3 => curve.point(from + share * (to - from));

/** The parameter, between the arc's ends, of its point nearest to `point`. */
export function nearestOnArc({ curve, from, to }: Arc, point: Vec3): number {
  const t = nearestTurn(curve.invert(point), (from + to) / 2, curve.period);
  if (t >= from && t <= to) return t;
  // The curve is nearest outside the arc, so the arc is nearest at an end or in a dip of its own.
  const hasDips = curve.kind === 'spline';
  const dips = hasDips ? curve.breaks(from, to).map((at) => clamp(curve.invert(point, at), from, to)) : [];
  return minBy([from, to, ...dips], (at) => distanceSquared(curve.point(at), point)) ?? from;
}

export function distanceToArc(arc: Arc, point: Vec3): number {
  return distance(point, arc.curve.point(nearestOnArc(arc, point)));
}
