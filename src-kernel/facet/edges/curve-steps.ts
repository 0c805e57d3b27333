/** Step 1a: parameters along a curve, near enough together for the tolerances and as few as may be. */
import type { Curve } from '../../geometry/curve.ts';
import { subdivide } from '../../math/scalar.ts';
import { angleBetween, distance } from '../../math/vec3.ts';
import { angleOfGap } from '../gauge/strain.ts';
import { BOUNDARY_SHARE, flawSize, FULL_STRAIN, piecesFor, type Limits } from '../tolerances.ts';

const jet = new Float64Array(6);

/** Each sample of a curve is a point and a unit tangent. */
const STRIDE = 6;

/** The number of equal steps that a line or circle needs, or nothing for a curve whose steps are not equal. */
export function evenStepCount(curve: Curve, span: number, limits: Limits): number | undefined {
  if (curve.kind === 'line') return piecesFor(span / limits.longestEdge);
  return curve.kind === 'circle' ? piecesFor(span / arcStep(curve.radius, limits)) : undefined;
}

/** The widest angle that one step on a circle may span. */
export function arcStep(radius: number, limits: Limits): number {
  const forChord = 4 * Math.asin(Math.sqrt(Math.min(1, (BOUNDARY_SHARE * limits.chord) / (2 * radius))));
  const forLength = 2 * Math.asin(Math.min(1, limits.longestEdge / (2 * radius)));
  return Math.min(limits.angle, forChord, forLength);
}

/** Increasing parameters from `from` to `to`, both included. */
export function curveSteps(curve: Curve, from: number, to: number, limits: Limits): number[] {
  const count = evenStepCount(curve, to - from, limits);
  if (count !== undefined) return subdivide([from, to], count);
  const stops = mayHaveCorners(curve) ? [from, ...cornersOf(curve, from, to, limits.angle), to] : [from, to];
  const steps = [from];
  const flaw = flawSize(2 * distance(curve.point(from), curve.point((from + to) / 2)), limits);
  for (let i = 1; i < stops.length; i++) divide(curve, stops[i - 1], stops[i], limits, flaw, 0, steps);
  return steps;
}

/** Parameters that cut a running total of strain, known at the given parameters, into equal shares. */
export function equalShares(parameters: readonly number[], strains: readonly number[], count: number): number[] {
  const last = strains.length - 1;
  const shares = [parameters[0]];
  for (let k = 1, i = 1; k < count; k++) {
    const wanted = (strains[last] * k) / count;
    while (i < last && strains[i] < wanted) i++;
    const share = (wanted - strains[i - 1]) / (strains[i] - strains[i - 1]);
    shares.push(parameters[i - 1] + share * (parameters[i] - parameters[i - 1]));
  }
  shares.push(parameters[last]);
  return shares;
}

/** Only a spline can, at a knot that is repeated as often as its degree. */
export function mayHaveCorners(curve: Curve): boolean {
  if (curve.kind !== 'spline') return false;
  const { knots, degree, domain, period } = curve;
  return period > 0 || knots.some((knot, i) => i > degree && knot < domain[1] && knot === knots[i + degree - 1]);
}

/** The knots at which a spline turns sharply. */
function cornersOf(curve: Curve, from: number, to: number, angle: number): number[] {
  const nudge = 1e-7 * (to - from);
  const kinks = (t: number): boolean => angleBetween(curve.tangent(t - nudge), curve.tangent(t + nudge)) > angle / 4;
  return curve
    .breaks(from + 100 * nudge, to - 100 * nudge)
    .slice(1, -1)
    .filter(kinks);
}

/** Appends the steps after `from`, each with an equal share of the strain. Those that still fail are divided again. */
function divide(
  curve: Curve,
  from: number,
  to: number,
  limits: Limits,
  flaw: number,
  depth: number,
  steps: number[],
): void {
  const breaks = curve.breaks(from, to);
  const parameters = subdivide(breaks, Math.ceil((depth === 0 ? 8 : 2) / (breaks.length - 1)));
  const samples = sampleCurve(curve, parameters);
  if (depth > 8 || fitsOneStep(samples, limits, flaw, depth > 2)) {
    steps.push(to);
    return;
  }
  const strains = runningStrains(samples, limits, flaw);
  const shares = equalShares(parameters, strains, Math.max(2, Math.ceil(1.03 * strains[strains.length - 1])));
  for (let i = 1; i < shares.length; i++) divide(curve, shares[i - 1], shares[i], limits, flaw, depth + 1, steps);
}

/** The ends are sampled just within, for a corner has two tangents and a spline may stall at its end. */
function sampleCurve(curve: Curve, parameters: readonly number[]): number[] {
  const last = parameters.length - 1;
  const nudge = 1e-6 * (parameters[last] - parameters[0]);
  const samples: number[] = [];
  for (let i = 0; i <= last; i++) {
    curve.evaluate(parameters[i] + (i === 0 ? nudge : i === last ? -nudge : 0), 1, jet);
    const speed = Math.sqrt(jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5]) || 1;
    samples.push(jet[0], jet[1], jet[2], jet[3] / speed, jet[4] / speed, jet[5] / speed);
  }
  return samples;
}

function squaredGap(samples: readonly number[], i: number, j: number): number {
  const x = samples[j] - samples[i];
  const y = samples[j + 1] - samples[i + 1];
  const z = samples[j + 2] - samples[i + 2];
  return x * x + y * y + z * z;
}

/** A hook that is shorter than the chord and has been divided again and again is a flaw of the curve, not its shape. */
function fitsOneStep(samples: readonly number[], limits: Limits, flaw: number, mayHook: boolean): boolean {
  const last = samples.length - STRIDE;
  const squared = squaredGap(samples, 0, last);
  if (Math.sqrt(squared) > limits.longestEdge * (1 - 1e-5)) return false;
  const widest = squared < (mayHook ? limits.chord : flaw) ** 2 ? Infinity : limits.angle * FULL_STRAIN;
  const highest = (BOUNDARY_SHARE * limits.chord) ** 2;
  for (let at = STRIDE; at <= last; at += STRIDE) {
    if (angleOfGap(Math.max(squaredGap(samples, 3, at + 3), squaredGap(samples, at + 3, last + 3))) > widest)
      return false;
    const fromStart = squaredGap(samples, 0, at);
    const along = (fromStart - squaredGap(samples, at, last) + squared) / 2;
    if (fromStart - (along * along) / (squared + 1e-300) > highest) return false;
  }
  return true;
}

/** The strain from the first sample to each. An arc that turns by t in a length s stands s t / 8 above its chord. */
function runningStrains(samples: readonly number[], limits: Limits, flaw: number): number[] {
  const strains = [0];
  for (let at = STRIDE, total = 0; at < samples.length; at += STRIDE) {
    const length = Math.sqrt(squaredGap(samples, at - STRIDE, at));
    const turn = angleOfGap(squaredGap(samples, at - STRIDE + 3, at + 3));
    const forChord = Math.sqrt((length * turn) / (8 * BOUNDARY_SHARE * limits.chord));
    total += Math.max(Math.min(turn / limits.angle, length / flaw), forChord, length / limits.longestEdge, 1e-6);
    strains.push(total);
  }
  return strains;
}
