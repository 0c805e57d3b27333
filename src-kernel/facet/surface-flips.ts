import type { FlipRule, Triangulation } from '../mesh/triangulation/triangulation.ts';
import type { Chart } from './chart.ts';
import type { StrainGauge } from './strain.ts';
import { NORMAL, POINT, STRIDE } from './surface-samples.ts';

/** A triangle whose height in the chart is less than this share of its base could not be split again. */
const THINNEST = 1e-4;

/**
 * Delaunay's rule with lengths measured in tolerances, on the surface. One scale cannot suit the whole of a face
 * whose curvature or parameters vary, so the chart decides only while triangles are too large for this.
 */
export class SurfaceFlips implements FlipRule {
  private readonly triangulation: Triangulation;
  private readonly gauge: StrainGauge;
  private readonly chart: Chart;
  private readonly perTurn: number;
  private readonly perSag: number;
  private readonly perLength: number;

  constructor(triangulation: Triangulation, gauge: StrainGauge, chart: Chart) {
    const { angle, chord, longestEdge } = gauge.limits;
    this.triangulation = triangulation;
    this.gauge = gauge;
    this.chart = chart;
    this.perTurn = 1 / angle ** 2;
    this.perSag = 1 / (8 * chord);
    this.perLength = 1 / longestEdge ** 2 + 0.1 / chart.size ** 2;
  }

  shouldFlip(a: number, b: number, c: number, d: number): boolean {
    const { poles } = this.gauge.samples;
    const atPole = !!(poles[a] || poles[b] || poles[c] || poles[d]);
    if (!atPole && (this.chart.isExact || this.isLong(a, b) || this.isLong(c, d)))
      return this.triangulation.shouldFlip(a, b, c, d);
    if ((poles[c] && poles[d]) || this.isLong(c, d)) return false;
    const isContent = !this.isLong(a, b) && this.cosineAt(c, a, b) + this.cosineAt(d, a, b) > -1e-6;
    if (isContent && (!atPole || (this.isSound(a, b, c) && this.isSound(b, a, d)))) return false;
    return this.isSound(d, c, a) && this.isSound(c, d, b);
  }

  /** Whether the surface may come back on itself between two nodes. */
  isLong(a: number, b: number): boolean {
    const { samples } = this.gauge;
    if (samples.poles[a] || samples.poles[b]) return !!samples.poles[a] && !!samples.poles[b];
    return (
      Math.abs(samples.u(b) - samples.u(a)) > this.chart.uReach ||
      Math.abs(samples.v(b) - samples.v(a)) > this.chart.vReach
    );
  }

  private cosineAt(apex: number, a: number, b: number): number {
    const toA = this.squaredSize(apex, a);
    const toB = this.squaredSize(apex, b);
    return (toA + toB - this.squaredSize(a, b)) / (2 * Math.sqrt(toA * toB) + 1e-300);
  }

  private squaredSize(a: number, b: number): number {
    this.gauge.samples.aimPoles(a, b);
    const { values } = this.gauge.samples;
    let turn = 0;
    let sag = 0;
    let length = 0;
    for (let k = 0; k < 3; k++) {
      const step = values[STRIDE * b + POINT + k] - values[STRIDE * a + POINT + k];
      const tilt = values[STRIDE * b + NORMAL + k] - values[STRIDE * a + NORMAL + k];
      turn += tilt * tilt;
      sag += tilt * step;
      length += step * step;
    }
    return turn * this.perTurn + Math.abs(sag) * this.perSag + length * this.perLength;
  }

  /** Counter-clockwise in the chart, and not nearly flat there. */
  private isSound(a: number, b: number, c: number): boolean {
    const ab = this.chartSquared(a, b);
    const bc = this.chartSquared(b, c);
    const ca = this.chartSquared(c, a);
    const longest = Math.max(ab, bc, ca);
    const { poles } = this.gauge.samples;
    const base = poles[a] || poles[b] || poles[c] ? Math.sqrt(longest * Math.min(ab, bc, ca)) : longest;
    return this.triangulation.turn(a, b, c) > THINNEST * base;
  }

  private chartSquared(a: number, b: number): number {
    const xy = this.triangulation.coordinates;
    return (xy[2 * b] - xy[2 * a]) ** 2 + (xy[2 * b + 1] - xy[2 * a + 1]) ** 2;
  }
}
