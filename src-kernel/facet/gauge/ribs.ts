/**
 * A wire, a spring or a thin fillet is so slender that a mesh edge along it sags by more than the triangles are wide.
 * They then tilt and fold, unless all their corners stand in ribs: lines of one parameter that run across it.
 */
import { breaksAlong, domainAlong, otherAxis, periodAlong, type Axis } from '../../geometry/parameter-axes.ts';
import type { Surface } from '../../geometry/surface.ts';
import { subdivide } from '../../math/scalar.ts';
import { cross, dot, length, normalize, readVec3 } from '../../math/vec3.ts';
import { equalShares } from '../edges/curve-steps.ts';
import { firstAbove } from '../sorted.ts';
import { piecesFor, sameLimits, scaledLimits, type Limits } from '../tolerances.ts';

export interface Ribs {
  /** The parameter that runs along the surface, and is constant on a rib. */
  readonly axis: Axis;
  /** Its values, from end to end of its domain. */
  readonly values: readonly number[];
}

/** A surface has ribs where the sag along it is this share of the width of a step across. */
const SLENDER = 0.2;
/** The strain from rib to rib, and of a step along a rib. Together they leave a diagonal under 1. */
const ALONG_STRAIN = 0.72;
const ACROSS_STRAIN = 0.64;
/** Nearly all of the sag is along the surface, so that direction has nearly all of the chord. */
const ALONG_CHORD = 0.78;
const ACROSS_CHORD = 0.15;

/** A mesh edge on a rib is split beyond this strain: before the diagonals are, which would put a node between ribs. */
export const RIB_STRAIN = 0.7;

const jet = new Float64Array(18);
const known = new WeakMap<Surface, { limits: Limits; ribs: Ribs | undefined }>();

export function ribsOf(surface: Surface, limits: Limits): Ribs | undefined {
  if (surface.kind !== 'spline') return undefined;
  const entry = known.get(surface);
  if (entry && sameLimits(entry.limits, limits)) return entry.ribs;
  const axis = slenderAxis(surface, limits);
  const ribs =
    axis === undefined
      ? undefined
      : {
          axis,
          values: stepsAlong(surface, axis, domainAlong(surface, axis), {
            ...scaledLimits(limits, ALONG_STRAIN),
            chord: ALONG_CHORD * limits.chord,
          }),
        };
  known.set(surface, { limits, ribs });
  return ribs;
}

/** The steps that each rib needs between two values of the other parameter. */
export function stepsAcross(surface: Surface, { axis }: Ribs, from: number, to: number, limits: Limits): number[] {
  return stepsAlong(surface, otherAxis(axis), [from, to], {
    ...scaledLimits(limits, ACROSS_STRAIN),
    chord: ACROSS_CHORD * limits.chord,
  });
}

/** The ribs that are met on the way from one value to another, in any turn. The one at `from` is not among them. */
export function ribsBetween(surface: Surface, { axis, values }: Ribs, from: number, to: number): number[] {
  const period = periodAlong(surface, axis);
  const [low, high] = from < to ? [from, to] : [to, from];
  const met: number[] = [];
  let shift = period && period * Math.floor((low - values[0]) / period);
  do {
    for (let i = Math.max(1, firstAbove(values, low - shift)); i < values.length && values[i] + shift <= high; i++)
      met.push(values[i] + shift);
    shift += period;
  } while (period && values[0] + shift < high);
  return from < to ? met : met.reverse();
}

/** Of a line of parameters, at the point last evaluated. */
interface Pace {
  /** Millimetres, and strain, in a unit of the parameter. */
  readonly speed: number;
  readonly strain: number;
  readonly curvature: number;
}

function paceAlong(axis: Axis, limits: Limits): Pace {
  const tangent = readVec3(jet, 3 + 3 * axis);
  const other = readVec3(jet, 6 - 3 * axis);
  const normal = normalize(cross(tangent, other));
  const speed = length(tangent);
  const turn = length(cross(tangent, readVec3(jet, 9 + 6 * axis))) / (speed * speed) || 0;
  const twist = dot(normal, readVec3(jet, 12)) / length(other) || 0;
  const forChord = Math.sqrt((turn * speed) / (8 * limits.chord));
  const strain = Math.max(Math.sqrt(turn * turn + twist * twist) / limits.angle, forChord, speed / limits.longestEdge);
  return { speed, strain, curvature: turn / speed || 0 };
}

function slenderAxis(surface: Surface, limits: Limits): Axis | undefined {
  const [[u0, u1], [v0, v1]] = [surface.uDomain, surface.vDomain];
  const sags = [0, 0];
  const steps = [0, 0];
  for (const [u, v] of [
    [0.2, 0.45],
    [0.45, 0.8],
    [0.55, 0.2],
    [0.8, 0.55],
  ]) {
    surface.evaluate(u0 + u * (u1 - u0), v0 + v * (v1 - v0), 2, jet);
    for (const axis of [0, 1] as const) {
      const { speed, strain, curvature } = paceAlong(axis, limits);
      const step = speed * Math.min(axis ? v1 - v0 : u1 - u0, 1 / strain);
      steps[axis] += step;
      sags[axis] += (curvature * step * step) / 8;
    }
  }
  return sags[0] > SLENDER * steps[1] ? 0 : sags[1] > SLENDER * steps[0] ? 1 : undefined;
}

/** Steps of equal strain, on the worst of three lines. */
function stepsAlong(surface: Surface, axis: Axis, range: readonly [number, number], limits: Limits): number[] {
  const breaks = breaksAlong(surface, axis, ...range);
  const parameters = subdivide(breaks, Math.ceil(8 / (breaks.length - 1)));
  const [low, high] = domainAlong(surface, otherAxis(axis));
  const running = [0];
  for (let i = 1; i < parameters.length; i++) {
    const middle = (parameters[i - 1] + parameters[i]) / 2;
    let most = 1e-9;
    for (const share of [0.1, 0.5, 0.9]) {
      const across = low + share * (high - low);
      surface.evaluate(axis ? across : middle, axis ? middle : across, 2, jet);
      most = Math.max(most, paceAlong(axis, limits).strain);
    }
    running.push(running[i - 1] + most * (parameters[i] - parameters[i - 1]));
  }
  return equalShares(parameters, running, piecesFor(running[running.length - 1]));
}
