/** Step 10: splits inner edges, from worst to best and with Delaunay flips, until the tolerances hold. */
import { next, previous, triangleOf } from '../mesh/half-edges.ts';
import type { Triangulation } from '../mesh/triangulation/triangulation.ts';
import type { Chart } from './chart.ts';
import type { ParameterBox } from './ring.ts';
import { isFreeForm, StrainGauge } from './strain.ts';
import { SurfaceFlips } from './surface-flips.ts';
import type { SurfaceSamples } from './surface-samples.ts';
import { FULL_STRAIN, piecesFor, type Limits } from './tolerances.ts';
import { facing, innerPeak, TriangleProbes } from './triangle-probes.ts';
import { WorstFirst } from './worst-first.ts';

/** Probes can miss the very top of a free-form surface, so it keeps to this share of the chord. */
const FREE_FORM_SHARE = 0.95;
const ANALYTIC_SHARE = 0.99;
/** A triangle within the tolerances may still stand on edge, or face inward, if it is thin. */
const LEAST_FACING = 0.5;
const FOLDED = 0.1;

/** The strain given to such a triangle: less than any that breaks a tolerance. */
const RIGHTING = 0.5;

const normal = new Float64Array(3);

/** Each node of the triangulation is the sample of the same number. */
export class Refinement {
  private readonly triangulation: Triangulation;
  private readonly samples: SurfaceSamples;
  private readonly chart: Chart;
  private readonly gauge: StrainGauge;
  private readonly flips: SurfaceFlips;
  private readonly chord: number;
  private readonly queue = new WorstFirst();
  /** For each triangle, whether it has been probed since it last changed. */
  private readonly probed: boolean[] = [];
  private readonly sags = new Float64Array(3);
  /** Of the triangle last assessed: the free half-edge of most strain, or -1, and that strain. */
  private worstHalf = -1;
  private worstStrain = 0.5;
  /** Splitting does not right every thin triangle, so only so many splits are spent on it. */
  private rightings: number;
  private sawTilt = false;

  constructor(triangulation: Triangulation, samples: SurfaceSamples, chart: Chart, limits: Limits) {
    const share = isFreeForm(samples.surface) ? FREE_FORM_SHARE : ANALYTIC_SHARE;
    this.triangulation = triangulation;
    this.samples = samples;
    this.chart = chart;
    this.chord = share * limits.chord;
    this.gauge = new StrainGauge(samples, limits, share);
    this.flips = new SurfaceFlips(triangulation, samples, chart, limits);
    this.rightings = 8 + triangulation.givenCount;
  }

  /** Returns false if it would take more than `room` triangles. */
  run(box: ParameterBox, room: number): boolean {
    const { triangulation } = this;
    const inner: number[] = [];
    for (let half = 0; half < 3 * triangulation.triangleCount; half++) {
      if (triangulation.windings[triangleOf(half)] === 1 && triangulation.twins[half] > half) inner.push(half);
    }
    triangulation.relax(inner, this.flips, 4 * inner.length);
    for (let t = 0; t < triangulation.triangleCount; t++) this.review(t);
    const probes = isFreeForm(this.samples.surface) ? new TriangleProbes(this.samples, box) : undefined;
    do {
      for (let t = this.queue.take(); t >= 0; t = this.queue.take()) {
        if (2 * (this.samples.count - triangulation.givenCount) > room) return false;
        const strain = this.assess(t);
        if (strain === 0) continue;
        if (strain === RIGHTING) this.rightings--;
        this.split(this.worstHalf, this.worstStrain);
      }
    } while (probes && this.probeChanged(probes));
    return true;
  }

  /** The first nodes of the boundary segments on which a triangle faces inward, for its corner is within their bulge. */
  foldedWalls(): number[] {
    const { origins, walls, windings, triangleCount } = this.triangulation;
    const found: number[] = [];
    for (let t = 0; t < triangleCount && this.sawTilt; t++) {
      if (windings[t] !== 1 || this.facingOf(t) > FOLDED) continue;
      const half = this.longestSide(t, false);
      if (walls[half] !== 0 && !this.gauge.isGrain(origins[half], origins[next(half)])) found.push(origins[half]);
    }
    return found;
  }

  private review(triangle: number): void {
    this.probed[triangle] = false;
    if (this.triangulation.windings[triangle] === 1) this.queue.set(triangle, this.assess(triangle));
  }

  /** The triangle's strain from its corners alone, or 0 if it passes or nothing can be done for it. */
  private assess(triangle: number): number {
    const { origins, walls } = this.triangulation;
    const { gauge, sags } = this;
    let allowed = this.chord;
    this.worstHalf = -1;
    this.worstStrain = -1;
    for (let k = 0, half = 3 * triangle; k < 3; k++, half++) {
      const strain = this.strainOf(origins[half], origins[next(half)]);
      sags[k] = gauge.sag;
      if (walls[half] !== 0) allowed = Math.max(allowed, 1.02 * Math.abs(gauge.sag));
      else if (strain > this.worstStrain) {
        this.worstHalf = half;
        this.worstStrain = strain;
      }
    }
    if (this.worstHalf < 0) return 0;
    if (this.worstStrain > FULL_STRAIN) return this.worstStrain;
    const peak = innerPeak(sags[0], sags[1], sags[2]);
    if (peak > allowed) return Math.sqrt(peak / allowed);
    return this.needsRighting(triangle) ? RIGHTING : 0;
  }

  private strainOf(a: number, b: number): number {
    const { samples, chart, gauge } = this;
    const strain = gauge.estimate(a, b);
    if (samples.poles[a] && samples.poles[b]) return Math.max(2, strain);
    if (gauge.periodShare(a, b) <= 1 / 3) return strain;
    const across = (samples.u(b) - samples.u(a)) * chart.uScale;
    const up = (samples.v(b) - samples.v(a)) * chart.vScale;
    return Math.max(2, Math.sqrt(across * across + up * up));
  }

  /** Splitting helps a tilted triangle only along its longest side. */
  private needsRighting(triangle: number): boolean {
    if (this.facingOf(triangle) > LEAST_FACING) return false;
    this.sawTilt = true;
    const { origins, walls } = this.triangulation;
    const half = this.longestSide(triangle, false);
    if (this.rightings <= 0 || walls[half] !== 0 || this.gauge.isGrain(origins[half], origins[next(half)]))
      return false;
    this.worstHalf = half;
    return true;
  }

  private facingOf(triangle: number): number {
    const { origins } = this.triangulation;
    return facing(this.samples, origins[3 * triangle], origins[3 * triangle + 1], origins[3 * triangle + 2], normal);
  }

  private longestSide(triangle: number, freeOnly: boolean): number {
    const { origins, walls } = this.triangulation;
    let longest = -1;
    let most = -1;
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (freeOnly && walls[half] !== 0) continue;
      this.gauge.estimate(origins[half], origins[next(half)]);
      if (this.gauge.length > most) [longest, most] = [half, this.gauge.length];
    }
    return longest;
  }

  /** Probes each triangle that has changed, and splits those that fail. Returns whether any did. */
  private probeChanged(probes: TriangleProbes): boolean {
    const { triangulation, probed } = this;
    let changed = false;
    for (let t = 0, count = triangulation.triangleCount; t < count; t++) {
      if (probed[t] || triangulation.windings[t] !== 1) continue;
      const half = this.failingHalf(t, probes);
      probed[t] = true;
      if (half >= 0 && this.split(half, 2)) changed = true;
    }
    return changed;
  }

  private failingHalf(triangle: number, probes: TriangleProbes): number {
    const { origins, twins, walls } = this.triangulation;
    const first = 3 * triangle;
    for (let half = first; half < first + 3; half++) {
      if (walls[half] !== 0 || this.probed[triangleOf(twins[half])]) continue;
      if (this.gauge.probe(origins[half], origins[next(half)], false) > FULL_STRAIN) return half;
    }
    if (probes.height(origins[first], origins[first + 1], origins[first + 2]) <= 1.02 * this.chord) return -1;
    const half = this.longestSide(triangle, true);
    return half >= 0 && !this.gauge.isGrain(origins[half], origins[next(half)]) ? half : -1;
  }

  /** An edge that needs three pieces is split at a third, not halved and halved again. */
  private split(half: number, strain: number): boolean {
    const { triangulation, samples, chart } = this;
    const { origins, twins, coordinates: xy } = triangulation;
    const pieces = Math.max(2, piecesFor(strain));
    const a = origins[half];
    const b = origins[next(half)];
    const c = origins[previous(half)];
    const d = origins[previous(twins[half])];
    if (samples.poles[a] && samples.poles[b]) return false;
    samples.aimPoles(a, b);
    const share = Math.floor(pieces / 2) / pieces;
    const u = samples.u(a) + share * (samples.u(b) - samples.u(a));
    const v = samples.v(a) + share * (samples.v(b) - samples.v(a));

    // In the chart a pole is far away, so the way there is measured from the edge's other end.
    const from = samples.poles[a] ? b : a;
    const to = a + b - from;
    const axis = samples.poles[to]?.axis;
    let along = share;
    if (axis === 'u') along = ((u - samples.u(from)) * chart.uScale) / (xy[2 * to] - xy[2 * from]);
    if (axis === 'v') along = ((v - samples.v(from)) * chart.vScale) / (xy[2 * to + 1] - xy[2 * from + 1]);
    const node = triangulation.addNode(
      xy[2 * from] + along * (xy[2 * to] - xy[2 * from]),
      xy[2 * from + 1] + along * (xy[2 * to + 1] - xy[2 * from + 1]),
    );
    samples.add(u, v);
    const fits =
      triangulation.turn(a, node, c) > 0 &&
      triangulation.turn(node, b, c) > 0 &&
      triangulation.turn(b, node, d) > 0 &&
      triangulation.turn(node, a, d) > 0;
    if (!fits) return false;

    triangulation.splitEdge(half, node, this.flips);
    const start = triangulation.leaving[node];
    let spoke = start;
    do this.review(triangleOf(spoke));
    while ((spoke = triangulation.around(spoke)) !== start);
    return true;
  }
}
