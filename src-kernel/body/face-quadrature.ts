import {
  breaksAlong,
  domainAlong,
  isClosedSurface,
  openAxis,
  otherAxis,
  periodAlong,
  polesAlong,
  type Axis,
} from '../geometry/parameter-axes.ts';
import type { Surface } from '../geometry/surface.ts';
import { RoundSurface } from '../geometry/surfaces/round-surface.ts';
import type { Pole } from '../geometry/surfaces/surface-base.ts';
import { minBy, sumOf } from '../math/collections.ts';
import { gaussRule, lobattoRule, type LobattoRule } from '../math/quadrature.ts';
import { bracketedRoot } from '../math/roots.ts';
import { nearestTurn, subdivide } from '../math/scalar.ts';
import { add2, sub2, type Vec2 } from '../math/vec2.ts';
import { distance } from '../math/vec3.ts';
import type { Edge, Face } from './body.ts';
import { stopBetween, traceEdge, type Stop } from './edge-trace.ts';
import { edgeLength } from './entities.ts';
import { loopsOf, type Loop } from './loops.ts';

/**
 * Given a point at 0, the surface's unit normal at 3, and the area that they stand for. Areas may be negative and
 * points may lie off the face: only the sum means anything.
 */
export type Sampler = (sample: Float64Array, area: number) => void;

/** A run of an edge's trace, in the loop's direction, and the whole turns that join it to the run before. */
interface Leg {
  readonly edge: Edge;
  readonly stops: readonly Stop[];
  readonly shift: Vec2;
}

const FINE_RULE = lobattoRule(7);
const COARSE_RULE = lobattoRule(5);
/** The share of its range by which the free parameter may stray from an even pace, beside a pole. */
const SWING = 2e-4;
const DEEPEST_SWING = 12;
const jet = new Float64Array(9);

/** Samples a face on its true surface, so that the sum of a smooth function times area is that function's integral. */
export function sampleFace(face: Face, sampler: Sampler): void {
  new GreenIntegral(face.surface, sampler).overFace(face);
}

/**
 * Green's theorem in the surface's parameters: each point of the boundary stands for the strip from it to a base line.
 * Strips run in a direction that does not close, so a seam adds nothing, and end in a pole that the face may hold.
 * On a closed surface this leaves the answer open by whole multiples of the surface, and the area settles how many.
 */
class GreenIntegral {
  readonly #surface: Surface;
  readonly #sampler: Sampler;
  readonly #along: Axis;
  readonly #across: Axis;
  #base = 0;
  #area = 0;

  constructor(surface: Surface, sampler: Sampler) {
    this.#surface = surface;
    this.#sampler = sampler;
    this.#along = openAxis(surface);
    this.#across = otherAxis(this.#along);
  }

  overFace(face: Face): void {
    if (face.uses.every(({ side }) => side === 'both')) return this.#overSurface(1);
    const loops = loopsOf(face).map((loop) => this.#lift(loop));
    this.#base = this.#chooseBase(face, loops);
    for (const legs of loops) this.#aroundLoop(legs);
    if (!isClosedSurface(this.#surface)) return;

    // A sliver's area may come out just below zero, and must not be taken for all the rest of the surface.
    const doubt = sumOf(face.uses, ({ edge }) => edgeLength(edge) * edge.tolerance);
    const whole = new GreenIntegral(this.#surface, () => {});
    whole.#overSurface(1, 2);
    const missing = -Math.floor((this.#area + doubt) / whole.#area);
    if (missing) this.#overSurface(missing);
  }

  #lift(loop: Loop): Leg[] {
    const { uPeriod, vPeriod } = this.#surface;
    const legs: Leg[] = [];
    let reached: Vec2 | undefined;
    for (const { edge, forward } of loop) {
      const { runs } = traceEdge(edge, this.#surface);
      for (const stops of forward ? runs : runs.map((run) => run.toReversed()).reverse()) {
        const [u, v] = stops[0].uv;
        const shift: Vec2 = reached
          ? [nearestTurn(u, reached[0], uPeriod) - u, nearestTurn(v, reached[1], vPeriod) - v]
          : [0, 0];
        legs.push({ edge, stops, shift });
        reached = add2(stops[stops.length - 1].uv, shift);
      }
    }
    return legs;
  }

  #chooseBase(face: Face, loops: readonly Leg[][]): number {
    const nearby = loops[0][0].stops[0].uv[this.#along];
    const winds = sumOf(loops, (legs) => this.#turns(legs, this.#across)) !== 0;
    const meetsPole = winds || face.uses.some(({ edge }) => traceEdge(edge, this.#surface).touchesPole);
    const pole = minBy(polesAlong(this.#surface, this.#along), ({ value }) => Math.abs(value - nearby));
    return meetsPole && pole ? pole.value : nearby;
  }

  #turns(legs: readonly Leg[], axis: Axis): number {
    const period = periodAlong(this.#surface, axis);
    return period && Math.round(sub2(endOf(legs[legs.length - 1]), legs[0].stops[0].uv)[axis] / period);
  }

  #aroundLoop(legs: readonly Leg[]): void {
    const [along, across] = [this.#along, this.#across];
    legs.forEach((leg, i) => {
      for (let k = 1; k < leg.stops.length; k++) {
        const stops = this.#splitAtKnots(leg.edge, leg.stops[k - 1], leg.stops[k]);
        for (let j = 1; j < stops.length; j++) this.#alongEdge(leg, stops[j - 1], stops[j]);
      }
      // Legs meet, except at a pole, along which the boundary goes on.
      const end = endOf(leg);
      const next = legs[(i + 1) % legs.length].stops[0].uv[across];
      this.#alongLevel(end[along], end[across], nearestTurn(next, end[across], periodAlong(this.#surface, across)));
    });
    // A loop that winds the way the strips run is closed through one meridian, where such loops' closures cancel.
    const rise = this.#turns(legs, along) * periodAlong(this.#surface, along);
    if (!rise) return;
    const start = legs[0].stops[0].uv;
    const meridian = domainAlong(this.#surface, across)[0];
    this.#alongLevel(start[along] + rise, start[across], meridian);
    this.#alongLevel(start[along], meridian, start[across]);
  }

  /** The integrand is smooth only between a spline's knots. */
  #splitAtKnots(edge: Edge, a: Stop, b: Stop): Stop[] {
    const surface = this.#surface;
    if (surface.kind === 'plane' || surface instanceof RoundSurface) return [a, b];
    const stops = [a, b];
    for (const axis of [0, 1] as const) {
      const [low, high] = [Math.min(a.uv[axis], b.uv[axis]), Math.max(a.uv[axis], b.uv[axis])];
      const [from, to] = domainAlong(surface, axis);
      const near = Math.max(1e-4 * (high - low), 1e-7 * (to - from));
      for (const knot of breaksAlong(surface, axis, low, high)) {
        if (knot - low < near || high - knot < near) continue;
        const miss = (t: number): number => {
          const offset = stopBetween(edge, surface, a, b, t).uv[axis] - knot;
          return Math.abs(offset) < near ? 0 : offset;
        };
        const t = bracketedRoot(miss, a.t, b.t, a.uv[axis] - knot, b.uv[axis] - knot);
        if (stops.every((stop) => Math.abs(stop.t - t) > 1e-6 * Math.abs(b.t - a.t)))
          stops.push(stopBetween(edge, surface, a, b, t));
      }
    }
    return stops.sort((first, second) => (first.t - second.t) * (b.t - a.t));
  }

  /** Follows the polynomial through the edge's points, whose ends are exactly the stops', so the boundary stays closed. */
  #alongEdge(leg: Leg, a: Stop, b: Stop, depth = 0): void {
    const { edge, shift } = leg;
    const swing = this.#swingBetween(edge, a, b);
    if (swing && depth < DEEPEST_SWING) {
      this.#alongEdge(leg, a, swing, depth + 1);
      return this.#alongEdge(leg, swing, b, depth + 1);
    }
    if (swing) return this.#alongLevel(a.uv[this.#along], a.uv[this.#across], b.uv[this.#across]);

    const rule = edge.curve.kind === 'spline' && edge.curve.knots.length > 24 ? COARSE_RULE : FINE_RULE;
    const path = [a.uv];
    for (let i = 1; i < rule.nodes.length - 1; i++) {
      path.push(stopBetween(edge, this.#surface, a, b, a.t + rule.nodes[i] * (b.t - a.t)).uv);
    }
    path.push(b.uv);
    path.forEach((uv, i) => {
      const advance = rule.weights[i] * slopeAt(rule, path, i, this.#across);
      this.#strip(uv[this.#across], uv[this.#along] + shift[this.#along], advance);
    });
  }

  /** An edge that all but misses a pole turns sharply about it, and no polynomial follows that. Gives the middle stop. */
  #swingBetween(edge: Edge, a: Stop, b: Stop): Stop | undefined {
    const across = this.#across;
    const reach = Math.max(distance(a.point, b.point) / 2, 16 * edge.tolerance);
    const isBeside = ({ point }: Pole): boolean => Math.min(distance(a.point, point), distance(b.point, point)) < reach;
    if (!polesAlong(this.#surface, this.#along).some(isBeside)) return undefined;
    const middle = stopBetween(edge, this.#surface, a, b, (a.t + b.t) / 2);
    const [from, to] = domainAlong(this.#surface, across);
    const stray = Math.abs(middle.uv[across] - (a.uv[across] + b.uv[across]) / 2);
    return stray > SWING * (to - from) ? middle : undefined;
  }

  #alongLevel(level: number, from: number, to: number, weight = 1, count = 8): void {
    if (Math.abs(to - from) < 1e-12) return;
    const breaks = breaksAlong(this.#surface, this.#across, Math.min(from, to), Math.max(from, to));
    const stops = breaks.length > 4 ? breaks : subdivide(breaks, 3);
    const { nodes, weights } = gaussRule(count);
    for (let i = 1; i < stops.length; i++) {
      const width = stops[i] - stops[i - 1];
      for (let k = 0; k < count; k++) {
        this.#strip(stops[i - 1] + nodes[k] * width, level, weight * Math.sign(to - from) * weights[k] * width);
      }
    }
  }

  #overSurface(times: number, count?: number): void {
    const [low, high] = domainAlong(this.#surface, this.#along);
    const [from, to] = domainAlong(this.#surface, this.#across);
    if (!Number.isFinite(high - low + to - from)) return;
    this.#base = low;
    this.#alongLevel(high, from, to, this.#along ? -times : times, count);
  }

  /** The strip from the base line to `level`, as wide as the boundary's advance across it. */
  #strip(position: number, level: number, advance: number): void {
    const surface = this.#surface;
    if (Math.abs(advance) < 1e-14 || Math.abs(level - this.#base) < 1e-14) return;
    const breaks = breaksAlong(surface, this.#along, Math.min(level, this.#base), Math.max(level, this.#base));
    const count = isRuledAlongV(surface) ? 3 : surface instanceof RoundSurface || breaks.length > 4 ? 6 : 12;
    const { nodes, weights } = gaussRule(count);
    // With the face on the left, a boundary that rises in u lies below it, and one that rises in v lies beyond it.
    const width = (this.#along ? -advance : advance) * Math.sign(level - this.#base);
    for (let i = 1; i < breaks.length; i++) {
      const span = breaks[i] - breaks[i - 1];
      for (let k = 0; k < count; k++) {
        const at = breaks[i - 1] + nodes[k] * span;
        if (this.#along) surface.evaluate(position, at, 1, jet);
        else surface.evaluate(at, position, 1, jet);
        const area = writeUnitNormal(jet) * width * weights[k] * span;
        this.#area += area;
        this.#sampler(jet, area);
      }
    }
  }
}

const endOf = ({ stops, shift }: Leg): Vec2 => add2(stops[stops.length - 1].uv, shift);

const isRuledAlongV = ({ kind }: Surface): boolean =>
  kind === 'plane' || kind === 'cylinder' || kind === 'cone' || kind === 'extrusion';

function slopeAt({ slopes }: LobattoRule, path: readonly Vec2[], node: number, axis: Axis): number {
  let slope = 0;
  for (let j = 0; j < path.length; j++) slope += slopes[node * path.length + j] * (path[j][axis] - path[node][axis]);
  return slope;
}

/** Replaces the u derivative by the unit normal, and returns the area that a unit of parameters covers. */
function writeUnitNormal(out: Float64Array): number {
  const x = out[4] * out[8] - out[5] * out[7];
  const y = out[5] * out[6] - out[3] * out[8];
  const z = out[3] * out[7] - out[4] * out[6];
  const size = Math.sqrt(x * x + y * y + z * z);
  out[3] = size && x / size;
  out[4] = size && y / size;
  out[5] = size && z / size;
  return size;
}
