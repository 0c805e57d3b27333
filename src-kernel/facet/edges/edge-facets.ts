/** Step 1: an edge is faceted once, for its curve and for the surfaces of all its faces. */
import type { Edge, Vertex } from '../../body/body.ts';
import type { Surface } from '../../geometry/surface.ts';
import type { Pole } from '../../geometry/surfaces/surface-base.ts';
import { subdivide, TAU, wrap } from '../../math/scalar.ts';
import { addScaled, distance, dot, perpendicular, type Vec3 } from '../../math/vec3.ts';
import { BoundaryGauge } from '../gauge/boundary-gauge.ts';
import { ribsOf } from '../gauge/ribs.ts';
import { poleAt } from '../gauge/surface-samples.ts';
import { firstAbove } from '../sorted.ts';
import { piecesFor, type Limits } from '../tolerances.ts';
import { curveSteps, equalShares, mayHaveCorners } from './curve-steps.ts';
import { withRibStops } from './rib-stops.ts';

/** Where an edge's points lie on one curved surface. */
export interface Trace {
  readonly surface: Surface;
  /** u and v of each point, in any turn. At a pole they mean nothing. */
  readonly parameters: readonly number[];
  /** The pole that each point stands on. Empty for an edge that meets none. */
  readonly poles: readonly (Pole | undefined)[];
}

export interface EdgeFacets {
  readonly edge: Edge;
  readonly limits: Limits;
  /** Increasing. A closed edge ends with its first point again. */
  readonly steps: readonly number[];
  /** x, y and z at each step. The ends are the vertices' own. */
  readonly points: readonly number[];
  readonly traces: readonly Trace[];
}

const DEEPEST_SPLIT = 12;

/** A plane asks nothing more of an edge than its curve does. Nor does a cylinder or cone, of its rulings and parallels. */
export function needsTrace({ curve }: Edge, surface: Surface): boolean {
  if (surface.kind !== 'cylinder' && surface.kind !== 'cone') return surface.kind !== 'plane';
  const axis = surface.frame.z;
  if (curve.kind === 'circle') return Math.abs(dot(curve.frame.z, axis)) < 1 - 1e-12;
  if (curve.kind !== 'line') return true;
  const cosine = surface.kind === 'cone' ? Math.cos(surface.halfAngle) : 1;
  return Math.abs(Math.abs(dot(curve.direction, axis)) - cosine) > 1e-9;
}

/** `surfaces` are those of the edge's faces on which it needs a trace. */
export function facetEdge(edge: Edge, surfaces: readonly Surface[], limits: Limits): EdgeFacets {
  const { curve, from, to, start, end } = edge;
  if (curve.kind === 'line' && start && end && surfaces.length === 0 && to - from <= limits.longestEdge) {
    return { edge, limits, steps: [from, to], points: start.point.concat(end.point), traces: [] };
  }
  const stops = stopsOf(edge, surfaces);
  const facets = facetThrough(stops, edge, surfaces, limits);
  if (!surfaces.some((surface) => ribsOf(surface, limits))) return facets;
  const ribbed = withRibStops(stops, facets);
  return ribbed.length > stops.length ? facetThrough(ribbed, edge, surfaces, limits) : facets;
}

function facetThrough(stops: readonly number[], edge: Edge, surfaces: readonly Surface[], limits: Limits): EdgeFacets {
  const sampler = new EdgeSampler(edge, surfaces, limits, stops[0]);
  for (let i = 1; i < stops.length; i++) {
    let steps = curveSteps(edge.curve, stops[i - 1], stops[i], limits);
    // An even count lets more circles of nearly one size line up.
    if (stops.length === 2 && !edge.start && edge.curve.kind === 'circle' && steps.length % 2 === 0)
      steps = subdivide([stops[i - 1], stops[i]], steps.length);
    if (edge.start === edge.end && stops.length < 4 && steps.length < 4) steps = subdivide(steps, 3);
    sampler.extend(steps, i === stops.length - 1, !mayHaveCorners(edge.curve));
  }
  return sampler.collect();
}

/** The same edge with points at the given parameters too, but for those that another nearly has. */
export function splitEdgeAt(facets: EdgeFacets, parameters: readonly number[]): EdgeFacets {
  const steps = [...facets.steps];
  for (const t of parameters) {
    const after = firstAbove(facets.steps, t);
    const at = firstAbove(steps, t);
    const least = 5e-4 * (facets.steps[after] - facets.steps[after - 1]);
    if (t - steps[at - 1] > least && steps[at] - t > least) steps.splice(at, 0, t);
  }
  const surfaces = facets.traces.map((trace) => trace.surface);
  const sampler = new EdgeSampler(facets.edge, surfaces, facets.limits, steps[0]);
  sampler.extend(steps, true, false);
  return sampler.collect();
}

/** The edge's ends, and where it passes through a pole between them. */
function stopsOf(edge: Edge, surfaces: readonly Surface[]): number[] {
  const { curve, from, to, tolerance } = edge;
  const passes: number[] = [];
  for (const surface of surfaces) {
    for (const pole of surface.poles) {
      const t = curve.period ? wrap(curve.invert(pole.point), from, curve.period) : curve.invert(pole.point);
      const point = curve.point(t);
      const isNew = (at: number): boolean => distance(curve.point(at), point) > 4 * tolerance;
      const isEnd = [edge.start, edge.end].some(
        (end) => end && poleAt(surface, end.point, end.tolerance)?.point === poleAt(surface, point, tolerance)?.point,
      );
      if (t >= from && t <= to && !isEnd && poleAt(surface, point, tolerance) && passes.every(isNew)) passes.push(t);
    }
  }
  passes.sort((a, b) => a - b);
  if (edge.start) return [from, ...passes, to];
  if (passes.length > 0) return [...passes, passes[0] + to - from];
  if (curve.kind !== 'circle') return [from, to];
  // Circles about one axis start at one angle, so that the bands between them do not twist.
  const start = curve.invert(addScaled(curve.frame.origin, perpendicular(curve.frame.z), curve.radius));
  return [start, start + TAU];
}

/** Follows an edge on its surfaces, and adds points where they need more than the curve does (step 1b). */
class EdgeSampler {
  private readonly edge: Edge;
  private readonly limits: Limits;
  private readonly gauges: BoundaryGauge[];
  /** Stations are numbered as they are made, and each is that sample of every surface. */
  private readonly steps: number[] = [];
  private readonly points: Vec3[] = [];
  private readonly order: number[] = [];

  constructor(edge: Edge, surfaces: readonly Surface[], limits: Limits, from: number) {
    this.edge = edge;
    this.limits = limits;
    this.gauges = surfaces.map((surface) => new BoundaryGauge(surface, limits));
    this.order.push(this.addStation(from, edge.start, -1));
  }

  /**
   * Goes on through the steps after the first. Where the surfaces need a few more than that, and `maySlide` allows,
   * it spreads them all afresh: halving every one would give twice too many.
   */
  extend(steps: readonly number[], endsEdge: boolean, maySlide: boolean): void {
    const stations = [this.order[this.order.length - 1]];
    const strains: number[] = [];
    const running = [0];
    let pieces = 0;
    for (let i = 1; i < steps.length; i++) {
      stations.push(
        this.addStation(steps[i], endsEdge && i === steps.length - 1 ? this.edge.end : undefined, stations[i - 1]),
      );
      strains.push(this.strain(stations[i - 1], stations[i], 0));
      running.push(running[i - 1] + Math.max(1, strains[i - 1]));
      pieces += piecesFor(strains[i - 1]);
    }
    const spread = piecesFor(running[steps.length - 1]);
    if (maySlide && spread < 0.85 * pieces) return this.extend(equalShares(steps, running, spread), endsEdge, false);
    for (let i = 1; i < steps.length; i++) this.join(stations[i - 1], stations[i], strains[i - 1], 0);
  }

  private addStation(t: number, vertex: Vertex | undefined, near: number): number {
    const point = vertex ? vertex.point : this.edge.curve.point(t);
    for (const { samples } of this.gauges) samples.addFoot(point, (vertex ?? this.edge).tolerance, near);
    this.points.push(point);
    return this.steps.push(t) - 1;
  }

  /** Appends the stations after a, as far as b. */
  private join(a: number, b: number, strain: number, depth: number): void {
    const pieces = depth === 0 ? piecesFor(strain) : depth < DEEPEST_SPLIT ? Math.min(2, piecesFor(strain)) : 1;
    if (pieces === 1) {
      this.order.push(b);
      return;
    }
    for (let k = 1, before = a; k <= pieces; k++) {
      const t = this.steps[a] + ((this.steps[b] - this.steps[a]) * k) / pieces;
      const station = k === pieces ? b : this.addStation(t, undefined, before);
      this.join(before, station, this.strain(before, station, depth + 1), depth + 1);
      before = station;
    }
  }

  private strain(a: number, b: number, depth: number): number {
    // Within its tolerance an edge may wander anywhere, so no closer look can help (step 1d).
    if (depth > 0 && distance(this.points[a], this.points[b]) < 2 * this.edge.tolerance) return 0;
    let strain = 0;
    for (const gauge of this.gauges) {
      const { samples } = gauge;
      if (samples.poles[a] && samples.poles[b]) {
        // A segment may not run straight from pole to pole.
        if (distance(this.points[a], this.points[b]) > 4 * this.edge.tolerance) strain = Math.max(strain, 2);
        continue;
      }
      samples.aimPoles(a, b);
      samples.unwrap(a, b);
      strain = Math.max(strain, gauge.strain(a, b));
    }
    return strain;
  }

  collect(): EdgeFacets {
    const { order } = this;
    const points: number[] = [];
    for (const station of order) points.push(this.points[station][0], this.points[station][1], this.points[station][2]);
    const traces = this.gauges.map(({ samples }): Trace => {
      const parameters: number[] = [];
      for (const station of order) parameters.push(samples.u(station), samples.v(station));
      const poles = samples.poles.some(Boolean) ? order.map((station) => samples.poles[station]) : [];
      return { surface: samples.surface, parameters: parameters.slice(), poles };
    });
    // These are kept, and a copy has no spare room.
    return {
      edge: this.edge,
      limits: this.limits,
      steps: order.map((station) => this.steps[station]),
      points: points.slice(),
      traces,
    };
  }
}
