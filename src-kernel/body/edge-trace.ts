import { nearestOnArc } from '../geometry/intersect/arc.ts';
import type { Surface } from '../geometry/surface.ts';
import type { Pole } from '../geometry/surfaces/surface-base.ts';
import { minBy } from '../math/collections.ts';
import { memoizePair } from '../math/memo.ts';
import { nearestTurn, subdivide, type Interval } from '../math/scalar.ts';
import { lerp2, type Vec2 } from '../math/vec2.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import type { Edge, Vertex } from './body.ts';

/** A point of an edge, with its parameters on the edge's curve and on a surface. */
export interface Stop {
  readonly t: number;
  readonly point: Vec3;
  readonly uv: Vec2;
}

/**
 * An edge's path in a surface's parameters, which stands in for the parameter curve that a body does not store.
 * It ends at its vertices' own parameters, so the paths round a face join up across any gaps.
 */
export interface Trace {
  /** The path breaks only at poles. Within a run it goes on across seams, and is nearly straight from stop to stop. */
  readonly runs: readonly (readonly Stop[])[];
  /** What each run covers, in u and in v. */
  readonly extents: readonly (readonly [Interval, Interval])[];
  readonly touchesPole: boolean;
}

/** The end of a run. */
interface Terminus {
  readonly t: number;
  readonly point: Vec3;
  readonly poles: readonly Pole[];
}

const DEEPEST = 24;

export const traceEdge = memoizePair((edge: Edge, surface: Surface): Trace => {
  const termini = findTermini(edge, surface);
  const runs = termini.slice(1).map((end, i) => traceRun(edge, surface, termini[i], end));
  return {
    runs,
    extents: runs.map((run) => [extentOf(run, 0), extentOf(run, 1)]),
    touchesPole: termini.some(({ poles }) => poles.length),
  };
});

/** The stop at parameter `t`, which lies between two others. */
export function stopBetween(edge: Edge, surface: Surface, before: Stop, after: Stop, t: number): Stop {
  const point = edge.curve.point(t);
  return { t, point, uv: surface.invert(point, lerp2(before.uv, after.uv, (t - before.t) / (after.t - before.t))) };
}

/** The edge's two ends, and between them each place where it runs through a pole. */
function findTermini(edge: Edge, surface: Surface): Terminus[] {
  const terminus = (t: number, vertex?: Vertex): Terminus => {
    const point = vertex?.point ?? edge.curve.point(t);
    const reach = 2 * Math.max(edge.tolerance, vertex?.tolerance ?? 0);
    return { t, point, poles: surface.poles.filter((pole) => distance(pole.point, point) <= reach) };
  };
  const termini = [terminus(edge.from, edge.start), terminus(edge.to, edge.end)];
  for (const pole of surface.poles) {
    if (termini.some(({ poles }) => poles.includes(pole))) continue;
    const nearest = terminus(nearestOnArc(edge, pole.point));
    if (nearest.poles.includes(pole) && nearest.t > edge.from && nearest.t < edge.to) termini.push(nearest);
  }
  return termini.sort((a, b) => a.t - b.t);
}

/** Marches outwards from the middle, where the parameters are least in doubt. */
function traceRun(edge: Edge, surface: Surface, start: Terminus, end: Terminus): Stop[] {
  const breaks = edge.curve.breaks(start.t, end.t);
  if (surface.kind === 'plane' && edge.curve.kind !== 'spline') {
    return breaks.map((t) => {
      const point = t === start.t ? start.point : t === end.t ? end.point : edge.curve.point(t);
      return { t, point, uv: surface.invert(point) };
    });
  }
  const ts = breaks.length > 2 ? breaks : subdivide(breaks, 2);
  const middle = ts.length >> 1;
  const point = edge.curve.point(ts[middle]);
  const seed: Stop = { t: ts[middle], point, uv: surface.invert(point) };
  const backwards = march(edge, surface, seed, ts.slice(0, middle).reverse(), start);
  return [...backwards.reverse(), seed, ...march(edge, surface, seed, ts.slice(middle + 1), end)];
}

function march(edge: Edge, surface: Surface, seed: Stop, ts: readonly number[], terminus: Terminus): Stop[] {
  const stops: Stop[] = [];
  const advance = (last: Stop, t: number, depth: number): Stop => {
    const point = t === terminus.t ? terminus.point : edge.curve.point(t);
    const atPole = t === terminus.t && terminus.poles.length > 0;
    const next = {
      t,
      point,
      uv: atPole ? arriveAtPole(edge, surface, last, terminus) : follow(edge, surface, point, last.uv),
    };
    if (depth < DEEPEST && !isShortStep(edge, surface, last, next)) {
      return advance(
        advance(last, (last.t + t) / 2, depth + 1),
        t,
        stops.length > 64 * ts.length + 4096 ? DEEPEST : depth + 1,
      );
    }
    stops.push(next);
    return next;
  };
  ts.reduce((last, t) => advance(last, t, 0), seed);
  return stops;
}

/** Inverts from the last stop's parameters, and afresh if they lead into the wrong dip of the surface. */
function follow(edge: Edge, surface: Surface, point: Vec3, hint: Vec2): Vec2 {
  const near = surface.invert(point, hint);
  const gap = distance(point, surface.point(near[0], near[1]));
  if (gap <= 2 * edge.tolerance) return near;
  const [u, v] = surface.invert(point);
  if (distance(point, surface.point(u, v)) > gap / 2) return near;
  return [nearestTurn(u, hint[0], surface.uPeriod), nearestTurn(v, hint[1], surface.vPeriod)];
}

/** At a pole the free parameter is the one along which the edge comes in. */
function arriveAtPole(edge: Edge, surface: Surface, last: Stop, terminus: Terminus): Vec2 {
  const [u, v] = follow(edge, surface, edge.curve.point(terminus.t + 1e-3 * (last.t - terminus.t)), last.uv);
  const pole =
    minBy(terminus.poles, ({ axis, value }) => Math.abs(value - (axis === 'u' ? u : v))) ?? terminus.poles[0];
  return pole.axis === 'u' ? [pole.value, v] : [u, pole.value];
}

function isShortStep(edge: Edge, surface: Surface, a: Stop, b: Stop): boolean {
  const chord = distance(a.point, b.point);
  const middle = edge.curve.point((a.t + b.t) / 2);
  const slack = 4 * Math.max(edge.tolerance, edge.start?.tolerance ?? 0, edge.end?.tolerance ?? 0);
  if (chord < slack && distance(middle, a.point) < slack) return true;
  if (surface.uPeriod && Math.abs(a.uv[0] - b.uv[0]) > 0.13 * surface.uPeriod) return false;
  if (surface.vPeriod && Math.abs(a.uv[1] - b.uv[1]) > 0.13 * surface.vPeriod) return false;
  for (const pole of surface.poles) {
    // Beside a pole the free parameter swings round within about the pole's own distance.
    const clearance = Math.min(distance(a.point, pole.point), distance(b.point, pole.point));
    const free = pole.axis === 'u' ? 1 : 0;
    if (clearance > slack && chord > 1.2 * clearance && Math.abs(a.uv[free] - b.uv[free]) > 1e-6) return false;
  }
  const [u, v] = lerp2(a.uv, b.uv, 0.5);
  const stray = distance(surface.point(u, v), middle);
  // An edge that is far off the surface would never pass, so its own gap is allowed for.
  return stray <= chord / 8 + slack || stray <= chord / 8 + 2 * distance(surface.point(b.uv[0], b.uv[1]), b.point);
}

function extentOf(run: readonly Stop[], axis: 0 | 1): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (const { uv } of run) {
    low = Math.min(low, uv[axis]);
    high = Math.max(high, uv[axis]);
  }
  return [low, high];
}
