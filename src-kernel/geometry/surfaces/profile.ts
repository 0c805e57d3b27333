import { diagonal } from '../../math/box.ts';
import { KernelError } from '../../math/error.ts';
import { subdivide, type Interval } from '../../math/scalar.ts';
import { closureTolerance } from '../../math/tolerance.ts';
import { scaleOf, type Transform } from '../../math/transform.ts';
import type { Curve } from '../curve.ts';

/** The period of a surface swept from a range of a curve: the curve's own where the range is all of it, else 0. */
export function profilePeriod(curve: Curve, [from, to]: Interval): number {
  if (!(to - from > 0 && to - from < Infinity)) throw new KernelError('A swept surface needs a bounded curve.');
  return to - from >= curve.period * (1 - 1e-9) ? curve.period : 0;
}

export function profileStops(curve: Curve, range: Interval): number[] {
  return subdivide(curve.breaks(...range), curve.kind === 'spline' ? curve.degree + 1 : 4);
}

export function profileTolerance(curve: Curve, range: Interval): number {
  return closureTolerance(diagonal(curve.bounds(...range)));
}

/** The range of `curve.transformed(transform)` that covers the same points. */
export function transformRange(curve: Curve, range: Interval, transform: Transform): Interval {
  const factor = curve.kind === 'line' ? scaleOf(transform) : 1;
  return [range[0] * factor, range[1] * factor];
}
