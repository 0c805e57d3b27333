import { dotAt } from '../../math/vec3.ts';
import type { FlipRule, Triangulation } from '../../mesh/triangulation/triangulation.ts';
import { NORMAL, STRIDE, type SurfaceSamples } from '../gauge/surface-samples.ts';
import type { Limits } from '../tolerances.ts';
import type { Chart } from './chart.ts';

/** A triangle whose height in the chart is less than this share of its base could not be split again. */
const THINNEST = 1e-4;
/** The share of the chart's own measure that is kept where the surface is flat. */
const CHART_SHARE = 0.01;

const jet = new Float64Array(18);

/**
 * Delaunay's rule, with parameter space scaled afresh for each pair of triangles. One scale cannot suit the whole of
 * a face whose curvature or parameters vary.
 */
export class SurfaceFlips implements FlipRule {
  private readonly triangulation: Triangulation;
  private readonly samples: SurfaceSamples;
  private readonly chart: Chart;
  private readonly limits: Limits;
  /** For each node, the weights of du², du dv and dv² in the square of a short edge's strain. */
  private readonly metrics: number[] = [];

  constructor(triangulation: Triangulation, samples: SurfaceSamples, chart: Chart, limits: Limits) {
    this.triangulation = triangulation;
    this.samples = samples;
    this.chart = chart;
    this.limits = limits;
  }

  shouldFlip(a: number, b: number, c: number, d: number): boolean {
    const { samples } = this;
    const { poles } = samples;
    if (!(poles[a] || poles[b] || poles[c] || poles[d])) {
      if (this.chart.isExact) return this.triangulation.shouldFlip(a, b, c, d);
      return (
        this.anglesExceedHalfTurn(a, b, c, d) &&
        this.triangulation.turn(d, c, a) > 0 &&
        this.triangulation.turn(c, d, b) > 0
      );
    }
    if ((poles[c] && poles[d]) || !this.isSound(d, c, a) || !this.isSound(c, d, b)) return false;
    if ((poles[a] && poles[b]) || !this.isSound(a, b, c) || !this.isSound(b, a, d)) return true;
    samples.aimPoles(a, b);
    samples.aimPoles(c, d);
    return this.anglesExceedHalfTurn(a, b, c, d);
  }

  /** The angles at c and d, in the mean metric of the four nodes. It is enough to compare their cotangents. */
  private anglesExceedHalfTurn(a: number, b: number, c: number, d: number): boolean {
    const { metrics } = this;
    while (metrics.length < 3 * this.samples.count) this.addMetric(metrics.length / 3);
    const { values } = this.samples;
    const uu = metrics[3 * a] + metrics[3 * b] + metrics[3 * c] + metrics[3 * d];
    const uv = metrics[3 * a + 1] + metrics[3 * b + 1] + metrics[3 * c + 1] + metrics[3 * d + 1];
    const vv = metrics[3 * a + 2] + metrics[3 * b + 2] + metrics[3 * c + 2] + metrics[3 * d + 2];
    const cau = values[STRIDE * a] - values[STRIDE * c];
    const cav = values[STRIDE * a + 1] - values[STRIDE * c + 1];
    const cbu = values[STRIDE * b] - values[STRIDE * c];
    const cbv = values[STRIDE * b + 1] - values[STRIDE * c + 1];
    const dau = values[STRIDE * a] - values[STRIDE * d];
    const dav = values[STRIDE * a + 1] - values[STRIDE * d + 1];
    const dbu = values[STRIDE * b] - values[STRIDE * d];
    const dbv = values[STRIDE * b + 1] - values[STRIDE * d + 1];
    const atC = (uu * cau * cbu + uv * (cau * cbv + cav * cbu) + vv * cav * cbv) * (dbu * dav - dbv * dau);
    const atD = (uu * dau * dbu + uv * (dau * dbv + dav * dbu) + vv * dav * dbv) * (cau * cbv - cav * cbu);
    return atC + atD < -1e-6 * (Math.abs(atC) + Math.abs(atD));
  }

  /** The first fundamental form measures length, the second (with both curvatures made positive) sag, and the third turn. */
  private addMetric(node: number): void {
    const { samples, chart, limits } = this;
    const { values } = samples;
    samples.surface.evaluate(samples.u(node), samples.v(node), 2, jet);
    for (let k = 0; k < 3; k++) jet[k] = values[STRIDE * node + NORMAL + k];
    const e = dotAt(jet, 3, 3);
    const f = dotAt(jet, 3, 6);
    const g = dotAt(jet, 6, 6);
    const l = dotAt(jet, 0, 9);
    const m = dotAt(jet, 0, 12);
    const n = dotAt(jet, 0, 15);
    const area = e * g - f * f;
    const isRegular = !samples.poles[node] && area > 1e-12 * e * g;
    const product = isRegular ? (l * n - m * m) / area : 0;
    const sum = isRegular ? (e * n - 2 * f * m + g * l) / area : 0;
    const perSag = 1 / (8 * limits.chord * Math.sqrt(sum * sum - 2 * product + 2 * Math.abs(product) + 1e-30));
    const perTurn = 1 / (limits.angle * limits.angle) + perSag;
    const ofSecond = perTurn * sum;
    const ofFirst = Math.abs(product) * perSag - product * perTurn + 1 / (limits.longestEdge * limits.longestEdge);
    this.metrics.push(
      ofFirst * e + ofSecond * l + CHART_SHARE * chart.uScale * chart.uScale,
      ofFirst * f + ofSecond * m,
      ofFirst * g + ofSecond * n + CHART_SHARE * chart.vScale * chart.vScale,
    );
  }

  /** Counter-clockwise in the chart, and not nearly flat there. */
  private isSound(a: number, b: number, c: number): boolean {
    const ab = this.chartSquared(a, b);
    const bc = this.chartSquared(b, c);
    const ca = this.chartSquared(c, a);
    const longest = Math.max(ab, bc, ca);
    const { poles } = this.samples;
    const base = poles[a] || poles[b] || poles[c] ? Math.sqrt(longest * Math.min(ab, bc, ca)) : longest;
    return this.triangulation.turn(a, b, c) > THINNEST * base;
  }

  private chartSquared(a: number, b: number): number {
    const xy = this.triangulation.coordinates;
    return (xy[2 * b] - xy[2 * a]) ** 2 + (xy[2 * b + 1] - xy[2 * a + 1]) ** 2;
  }
}
