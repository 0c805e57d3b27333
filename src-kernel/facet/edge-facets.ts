/** Step 1: an edge is faceted once, for its curve and for the surfaces of all its faces. */
import type { Edge } from '../body/body.ts';
import type { Surface } from '../geometry/surface.ts';
import type { Pole } from '../geometry/surfaces/surface-base.ts';
import { addScaled, distance, perpendicular, type Vec3 } from '../math/vec3.ts';
import { subdivide, TAU, wrap } from '../math/scalar.ts';
import { curveSteps, evenStepCount } from './curve-steps.ts';
import { isFreeForm, StrainGauge } from './strain.ts';
import { poleAt, SurfaceSamples } from './surface-samples.ts';
import { BOUNDARY_SHARE, piecesFor, type Limits } from './tolerances.ts';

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

/** `surfaces` are the curved surfaces of the edge's faces. */
export function facetEdge(edge: Edge, surfaces: readonly Surface[], limits: Limits): EdgeFacets {
  const stops = stopsOf(edge, surfaces);
  let steps = [stops[0]];
  for (let i = 1; i < stops.length; i++) {
    steps = steps.concat(curveSteps(edge.curve, stops[i - 1], stops[i], limits).slice(1));
  }
  if (stops.length === 2 && edge.curve.kind === 'circle' && !edge.start) {
    // An even count lets more circles of nearly one size line up.
    const count = evenStepCount(edge.curve, TAU, limits)!;
    steps = subdivide(stops, count + (count % 2));
  }
  if (edge.start === edge.end && steps.length < 4) steps = subdivide(steps, 3);
  return new EdgeSampler(edge, surfaces, limits).sample(steps);
}

/** The same edge with the given segments cut in two. */
export function splitSegments(facets: EdgeFacets, segments: ReadonlySet<number>): EdgeFacets {
  const steps = facets.steps.flatMap((t, i) => (segments.has(i) ? [t, (t + facets.steps[i + 1]) / 2] : [t]));
  const surfaces = facets.traces.map((trace) => trace.surface);
  return new EdgeSampler(facets.edge, surfaces, facets.limits).sample(steps);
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
  private readonly gauges: StrainGauge[];
  /** Stations are numbered as they are made, and each is that sample of every surface. */
  private readonly steps: number[] = [];
  private readonly points: Vec3[] = [];
  private readonly order: number[] = [];

  constructor(edge: Edge, surfaces: readonly Surface[], limits: Limits) {
    this.edge = edge;
    this.limits = limits;
    this.gauges = surfaces.map(
      (surface) => new StrainGauge(new SurfaceSamples(surface), limits, BOUNDARY_SHARE + 0.02),
    );
  }

  sample(steps: readonly number[]): EdgeFacets {
    const { edge } = this;
    const last = steps.length - 1;
    let station = this.addStation(steps[0], edge.start?.point, edge.start?.tolerance, -1);
    this.order.push(station);
    for (let i = 1; i <= last; i++) {
      const end = i === last ? edge.end : undefined;
      const following = this.addStation(steps[i], end?.point, end?.tolerance, station);
      this.join(station, following, 0);
      station = following;
    }
    return this.collect();
  }

  private addStation(
    t: number,
    point = this.edge.curve.point(t),
    tolerance = this.edge.tolerance,
    near: number,
  ): number {
    for (const { samples } of this.gauges) samples.addFoot(point, tolerance, near);
    this.points.push(point);
    return this.steps.push(t) - 1;
  }

  /** Appends the stations after a, as far as b. */
  private join(a: number, b: number, depth: number): void {
    let strain = 0;
    for (const gauge of this.gauges) strain = Math.max(strain, this.strainOn(gauge, a, b, depth));
    const pieces = depth < DEEPEST_SPLIT ? piecesFor(strain) : 1;
    let station = a;
    for (let k = 1; k < pieces; k++) {
      const t = this.steps[a] + ((this.steps[b] - this.steps[a]) * k) / pieces;
      const following = this.addStation(t, undefined, undefined, station);
      this.join(station, following, depth + 1);
      station = following;
    }
    if (pieces > 1) this.join(station, b, depth + 1);
    else this.order.push(b);
  }

  private strainOn(gauge: StrainGauge, a: number, b: number, depth: number): number {
    const { samples } = gauge;
    if (samples.poles[a] && samples.poles[b]) return samples.poles[a] !== samples.poles[b] ? 2 : 0;
    // Within its tolerance an edge may wander anywhere, so no closer look can help (step 1d).
    if (depth > 0 && distance(this.points[a], this.points[b]) < 2 * this.edge.tolerance) return 0;
    samples.aimPoles(a, b);
    samples.unwrap(a, b);
    const strain = Math.max(gauge.estimate(a, b), 4 * gauge.periodShare(a, b));
    const followsParameter = Math.abs((samples.u(b) - samples.u(a)) * (samples.v(b) - samples.v(a))) < 1e-9;
    if (strain > 1.001 || (followsParameter && !isFreeForm(samples.surface)))
      return depth === 0 ? strain : Math.min(strain, 2);
    return Math.min(2, Math.max(strain, gauge.probe(a, b, true)));
  }

  private collect(): EdgeFacets {
    const { order } = this;
    const points: number[] = [];
    for (const station of order) points.push(this.points[station][0], this.points[station][1], this.points[station][2]);
    const traces = this.gauges.map(({ samples }): Trace => {
      const parameters: number[] = [];
      for (const station of order) parameters.push(samples.u(station), samples.v(station));
      const poles = samples.poles.some(Boolean) ? order.map((station) => samples.poles[station]) : [];
      return { surface: samples.surface, parameters, poles };
    });
    return { edge: this.edge, limits: this.limits, steps: order.map((station) => this.steps[station]), points, traces };
  }
}
