/** Step 10: splits inner edges, from worst to best and with Delaunay flips, until the tolerances hold. */
import type { Axis } from '../../geometry/parameter-axes.ts';
import { next, previous, triangleOf } from '../../mesh/half-edges.ts';
import type { Triangulation } from '../../mesh/triangulation/triangulation.ts';
import { RIB_STRAIN, ribsOf } from '../gauge/ribs.ts';
import { isFreeForm, StrainGauge } from '../gauge/strain.ts';
import type { SurfaceSamples } from '../gauge/surface-samples.ts';
import type { ParameterBox } from '../layout/ring.ts';
import { FULL_STRAIN, piecesFor, type Limits } from '../tolerances.ts';
import { fitsCell, type Chart } from './chart.ts';
import { Inspector } from './inspector.ts';
import { SurfaceFlips } from './surface-flips.ts';
import { WorstFirst } from './worst-first.ts';

/** Probes can miss the very top of a free-form surface, so it keeps to a smaller share of the chord. */
const FREE_FORM_SHARE = 0.95;
const ANALYTIC_SHARE = 0.99;
/** A strain that no true segment of the boundary comes near. */
const JUMP = 4;

/** Each node of the triangulation is the sample of the same number. */
export class Refinement {
  readonly inspector: Inspector;
  private readonly triangulation: Triangulation;
  private readonly samples: SurfaceSamples;
  private readonly chart: Chart;
  private readonly gauge: StrainGauge;
  private readonly flips: SurfaceFlips;
  private readonly ribAxis: Axis | undefined;
  private readonly queue = new WorstFirst();
  /** The triangles that await inspection, some more than once. */
  private changed: number[] = [];

  constructor(triangulation: Triangulation, samples: SurfaceSamples, box: ParameterBox, chart: Chart, limits: Limits) {
    this.triangulation = triangulation;
    this.samples = samples;
    this.chart = chart;
    this.ribAxis = ribsOf(samples.surface, limits)?.axis;
    this.gauge = new StrainGauge(samples, limits, isFreeForm(samples.surface) ? FREE_FORM_SHARE : ANALYTIC_SHARE);
    this.flips = new SurfaceFlips(triangulation, samples, chart, limits);
    this.inspector = new Inspector(triangulation, this.gauge, box);
  }

  /** Returns false if it would take more than `room` triangles. */
  run(room: number): boolean {
    const { triangulation, queue } = this;
    this.relax();
    for (let t = 0; t < triangulation.triangleCount; t++) this.reviewFirst(t);
    do {
      for (let half = queue.take(); half >= 0; half = queue.take()) {
        if (2 * (this.samples.count - triangulation.givenCount) > room) return false;
        // An edge that needs three pieces is split at a third, not halved and halved again.
        const pieces = Math.max(2, piecesFor(queue.takenStrain));
        this.split(half, Math.floor(pieces / 2) / pieces);
      }
    } while (this.inspectChanged());
    return true;
  }

  /**
   * Where a surface laps over itself, the boundary may jump from one sheet to another, and no splitting can mend the
   * triangles there. Gives the first node of such a jump, or -1.
   */
  findJump(): number {
    const { origins, walls, triangleCount, coordinates: xy } = this.triangulation;
    const { samples, gauge } = this;
    for (let half = 0; half < 3 * triangleCount && isFreeForm(samples.surface); half++) {
      if (walls[half] < 2) continue;
      const a = origins[half];
      const b = origins[next(half)];
      if (samples.poles[a] || samples.poles[b]) continue;
      if (Math.abs(xy[2 * b] - xy[2 * a]) + Math.abs(xy[2 * b + 1] - xy[2 * a + 1]) < JUMP) continue;
      gauge.probe(a, b, false);
      if (gauge.sizeStrain > JUMP) return a;
    }
    return -1;
  }

  /** Rules that change from place to place could flip for ever, so there is a limit. */
  private relax(): void {
    const { triangulation } = this;
    if (this.chart.isExact && this.samples.surface.poles.length === 0) return;
    const inner: number[] = [];
    for (let half = 0; half < 3 * triangulation.triangleCount; half++) {
      if (triangulation.windings[triangleOf(half)] === 1 && triangulation.twins[half] > half) inner.push(half);
    }
    triangulation.relax(inner, this.flips, 4 * inner.length);
  }

  private reviewFirst(triangle: number): void {
    const { windings, twins, origins, coordinates } = this.triangulation;
    const first = 3 * triangle;
    const passes =
      windings[triangle] !== 1 ||
      fitsCell(this.chart, coordinates, origins[first], origins[first + 1], origins[first + 2]);
    this.inspector.inspected[triangle] = passes;
    if (!passes) this.changed.push(triangle);
    for (let half = first; half < first + 3; half++)
      this.queue.set(half, !passes && twins[half] > half ? this.strainOf(half) : 0);
  }

  /** Of a free edge that fails, by its ends alone. Otherwise 0. */
  private strainOf(half: number): number {
    const { samples, chart, gauge, inspector } = this;
    const { origins, walls, twins } = this.triangulation;
    if (walls[half] !== 0) return 0;
    const a = origins[half];
    const b = origins[next(half)];
    if (gauge.periodShare(a, b) > 1 / 3 && !samples.poles[a] && !samples.poles[b]) {
      const across = (samples.u(b) - samples.u(a)) * chart.uScale;
      const up = (samples.v(b) - samples.v(a)) * chart.vScale;
      return Math.max(2, Math.sqrt(across * across + up * up));
    }
    const strain = gauge.estimate(a, b) / (this.liesOnRib(a, b) ? RIB_STRAIN : 1);
    if (strain <= FULL_STRAIN) return 0;
    const isForAngle = gauge.sizeStrain <= FULL_STRAIN;
    return isForAngle && inspector.isHair(triangleOf(half)) && inspector.isHair(triangleOf(twins[half])) ? 0 : strain;
  }

  private liesOnRib(a: number, b: number): boolean {
    const { ribAxis } = this;
    const xy = this.triangulation.coordinates;
    return ribAxis !== undefined && Math.abs(xy[2 * a + ribAxis] - xy[2 * b + ribAxis]) < 1e-3;
  }

  /** Inspects each triangle that has changed, and splits those that fail. Returns whether any did. */
  private inspectChanged(): boolean {
    const { inspector, changed } = this;
    this.changed = [];
    for (const t of changed) {
      // A triangle with a side in the queue will change again.
      if (inspector.inspected[t] || this.queue.holdsSideOf(t)) continue;
      const half = inspector.inspect(t);
      if (half >= 0) this.split(half, inspector.share);
    }
    return this.changed.length > 0;
  }

  private split(half: number, share: number): void {
    const { triangulation } = this;
    const { origins, twins } = triangulation;
    const a = origins[half];
    const b = origins[next(half)];
    const c = origins[previous(half)];
    const d = origins[previous(twins[half])];
    if (this.samples.poles[a] && this.samples.poles[b]) return;
    const node = this.addNodeBetween(a, b, share);
    if (triangulation.turn(a, node, c) <= 0 || triangulation.turn(node, b, c) <= 0) return;
    if (triangulation.turn(b, node, d) <= 0 || triangulation.turn(node, a, d) <= 0) return;
    triangulation.splitEdge(half, node, this.flips);
    this.reviewAround(node);
    this.gauge.countSplit(a, b);
  }

  private addNodeBetween(a: number, b: number, share: number): number {
    const { samples, chart } = this;
    const xy = this.triangulation.coordinates;
    samples.aimPoles(a, b);
    const node = samples.addBetween(a, b, share);
    // In the chart a pole is far away, so the way there is measured from the edge's other end.
    const from = samples.poles[a] ? b : a;
    const to = a + b - from;
    const dx = xy[2 * to] - xy[2 * from];
    const dy = xy[2 * to + 1] - xy[2 * from + 1];
    const axis = samples.poles[to]?.axis;
    if (axis === 'u') share = ((samples.u(node) - samples.u(from)) * chart.uScale) / dx;
    if (axis === 'v') share = ((samples.v(node) - samples.v(from)) * chart.vScale) / dy;
    return this.triangulation.addNode(xy[2 * from] + share * dx, xy[2 * from + 1] + share * dy);
  }

  /** All that a split changes is the triangles round its node. */
  private reviewAround(node: number): void {
    const { triangulation, queue } = this;
    const { inspected } = this.inspector;
    while (inspected.length < triangulation.triangleCount) inspected.push(false);
    const start = triangulation.leaving[node];
    let spoke = start;
    do {
      inspected[triangleOf(spoke)] = false;
      this.changed.push(triangleOf(spoke));
      queue.set(spoke, this.strainOf(spoke));
      queue.set(next(spoke), this.strainOf(next(spoke)));
      queue.set(previous(spoke), 0);
      spoke = triangulation.around(spoke);
    } while (spoke !== start);
  }
}
