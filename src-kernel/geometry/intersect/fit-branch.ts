/**
 * A spline through a marched branch. Over a short chord the branch is a smooth graph, which a polynomial through
 * Chebyshev's points follows to near rounding. Later Booleans rely on that to find tangencies along the curve.
 */

import { solveDense } from '../../math/linear.ts';
import { TAU, wrap } from '../../math/scalar.ts';
import { addScaled, along, distance, dot, lerp, normalize, ORIGIN, sub, type Vec3 } from '../../math/vec3.ts';
import { Circle } from '../curves/circle.ts';
import { Line } from '../curves/line.ts';
import { SplineCurve } from '../curves/spline-curve.ts';
import { distanceToArc, pointAlong, wholeArc, type Arc } from './arc.ts';
import type { Branch } from './section.ts';
import type { Station, SurfacePair } from './surface-pair.ts';

const DEGREE = 7;
const NODES = Array.from({ length: DEGREE + 1 }, (_, i) => (1 - Math.cos((Math.PI * i) / DEGREE)) / 2);
const CHECKS = [0.11, 0.29, 0.5, 0.71, 0.89];
const BINOMIALS = [1, 7, 21, 35, 35, 21, 7, 1];
const bernstein = (t: number): number[] => BINOMIALS.map((ways, i) => ways * t ** i * (1 - t) ** (DEGREE - i));
/** Row i holds the share of each node's point in control point i. */
const CONTROLS_FROM_NODES = ((): number[][] => {
  const matrix = NODES.flatMap(bernstein);
  const columns = NODES.map(
    (_, node) =>
      solveDense(
        matrix,
        NODES.map((_, i) => Number(i === node)),
      ) ?? [],
  );
  return NODES.map((_, i) => columns.map((column) => column[i]));
})();
const AT_CHECKS = CHECKS.map(bernstein);

/** A Bézier curve, and how far it strays from the surfaces. */
interface Span {
  readonly controls: readonly Vec3[];
  readonly error: number;
}

/** Nothing where the surfaces lie so nearly on each other that the branch is lost between stations. */
export function fitBranch(pair: SurfacePair, stations: readonly Station[]): Branch | undefined {
  const spans = fitRun(pair, stations);
  if (!spans) return undefined;
  const spline = wholeArc(joinSpans(spans, accuracyOf(pair)));
  const error = spans.reduce((most, span) => Math.max(most, span.error), 0);
  return {
    ...(asLineOrCircle(spline, stations, 5 * accuracyOf(pair)) ?? spline),
    tolerance: Math.max(pair.tolerance, 2 * error),
  };
}

/** The knots of a spline surface are ripples in the branch, and make the last digits dear. */
const accuracyOf = ({ isFreeform, tolerance }: SurfacePair): number => tolerance * (isFreeform ? 0.1 : 0.002);

function fitRun(pair: SurfacePair, stations: readonly Station[]): Span[] | undefined {
  const [first, last] = [stations[0], stations[stations.length - 1]];
  const direction = normalize(sub(last.point, first.point));
  const isGraph = stations.every(({ tangent }) => dot(tangent, direction) > 0.88);
  const span = isGraph ? fitSpan(pair, stations, direction) : undefined;
  if (span) return [span];
  if (stations.length > 2) return fitHalves(pair, stations, middleOf(stations));
  const reach = distance(first.point, last.point);
  const blurred = reach <= (Math.min(first.sine, last.sine) < 0.01 ? pair.blur / 2 : 20 * pair.tolerance);
  const middle = blurred ? undefined : pair.settleBetween(first, last, lerp(first.point, last.point, 0.5), direction);
  if (middle) return fitHalves(pair, [first, middle, last], 1);
  return reach <= pair.blur ? [bridge(pair, first, last)] : undefined;
}

function fitHalves(pair: SurfacePair, stations: readonly Station[], middle: number): Span[] | undefined {
  const before = fitRun(pair, stations.slice(0, middle + 1));
  const after = before && fitRun(pair, stations.slice(middle));
  return after && [...before, ...after];
}

/** The inner station nearest to half way. */
function middleOf(stations: readonly Station[]): number {
  const walked = [0];
  for (let i = 1; i < stations.length; i++)
    walked.push(walked[i - 1] + distance(stations[i - 1].point, stations[i].point));
  const half = walked[walked.length - 1] / 2;
  let best = 1;
  for (let i = 2; i < stations.length - 1; i++)
    if (Math.abs(walked[i] - half) < Math.abs(walked[best] - half)) best = i;
  return best;
}

function fitSpan(pair: SurfacePair, stations: readonly Station[], direction: Vec3): Span | undefined {
  const [first, last] = [stations[0].point, stations[stations.length - 1].point];
  const branchAt = (point: Vec3): Station | undefined => {
    let i = 1;
    while (i < stations.length - 1 && along(point, stations[i].point, direction) > 0) i++;
    return pair.settleBetween(stations[i - 1], stations[i], point, direction);
  };
  const points = [first];
  for (const node of NODES.slice(1, -1)) {
    const station = branchAt(lerp(first, last, node));
    if (!station) return undefined;
    points.push(station.point);
  }
  const controls = interpolate([...points, last]);
  let error = 0;
  for (const weights of AT_CHECKS) {
    const point = blend(controls, weights);
    const station = branchAt(point);
    error = Math.max(error, station ? distance(station.point, point) : Infinity);
    if (error > accuracyOf(pair)) return undefined;
  }
  return { controls, error };
}

/** Across a crease, or into a tangency: the chord, bent onto the first surface. */
function bridge(pair: SurfacePair, from: Station, to: Station): Span {
  const ontoSurface = (share: number): Vec3 => {
    const { point, onA } = pair.stationAt(lerp(from.point, to.point, share), from);
    return addScaled(point, onA.normal, -onA.height);
  };
  const sag = sub(ontoSurface(0.5), lerp(ontoSurface(0), ontoSurface(1), 0.5));
  const controls = interpolate(NODES.map((t) => addScaled(lerp(from.point, to.point, t), sag, 4 * t * (1 - t))));
  const checks = AT_CHECKS.map((weights) => pair.stationAt(blend(controls, weights), from));
  return {
    controls,
    error: Math.max(...checks.flatMap(({ onA, onB }) => [Math.abs(onA.height), Math.abs(onB.height)])),
  };
}

function interpolate(points: readonly Vec3[]): Vec3[] {
  return [points[0], ...CONTROLS_FROM_NODES.slice(1, -1).map((weights) => blend(points, weights)), points[DEGREE]];
}

/** The weights sum to one. Summing offsets keeps the digits of a short span far from the origin. */
function blend(points: readonly Vec3[], weights: readonly number[]): Vec3 {
  const offset = points.reduce((sum, point, i) => addScaled(sum, sub(point, points[0]), weights[i]), ORIGIN);
  return addScaled(points[0], offset, 1);
}

/** Each span's parameters are stretched to keep the speed, so that a joint needs no control point of its own. */
function joinSpans(spans: readonly Span[], accuracy: number): SplineCurve {
  const points: Vec3[] = [spans[0].controls[0]];
  const knots = new Array<number>(DEGREE + 1).fill(0);
  let width = distance(spans[0].controls[0], spans[0].controls[DEGREE]);
  spans.forEach(({ controls }, i) => {
    const knot = knots[knots.length - 1] + width;
    points.push(...controls.slice(1, -1));
    knots.push(...new Array<number>(DEGREE - 1).fill(knot));
    const [before, joint, after] = [controls[DEGREE - 1], controls[DEGREE], spans.at(i + 1)?.controls[1]];
    const ratio = after ? distance(joint, after) / distance(before, joint) : 1;
    width *= ratio;
    if (after && distance(joint, lerp(before, after, 1 / (1 + ratio))) <= 5 * accuracy) return;
    points.push(joint);
    knots.push(...(after ? [knot] : [knot, knot]));
  });
  return new SplineCurve(DEGREE, Float64Array.from(knots), Float64Array.from(points.flat()));
}

/** Cones share rulings, and a plane or sphere may cut a torus in Villarceau's circles. */
function asLineOrCircle(spline: Arc, stations: readonly Station[], accuracy: number): Arc | undefined {
  const [start, end] = [pointAlong(spline, 0), pointAlong(spline, 1)];
  const samples = [...CHECKS.map((share) => pointAlong(spline, share)), ...stations.map(({ point }) => point)];
  const fits = (arc: Arc): boolean => samples.every((point) => distanceToArc(arc, point) <= accuracy);
  const closes = spline.curve.period > 0;
  const line = { curve: Line.through(start, end), from: 0, to: distance(start, end) };
  if (!closes && fits(line)) return line;
  const curve = Circle.through(start, pointAlong(spline, 1 / 3), pointAlong(spline, 2 / 3));
  if (!curve) return undefined;
  const circle = { curve, from: 0, to: closes ? TAU : wrap(curve.invert(end), 0, TAU) };
  return circle.to > 0.1 && fits(circle) ? circle : undefined;
}
