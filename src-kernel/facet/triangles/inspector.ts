import { next, previous, triangleOf } from '../../mesh/half-edges.ts';
import type { Triangulation } from '../../mesh/triangulation/triangulation.ts';
import { isFreeForm, type StrainGauge } from '../gauge/strain.ts';
import type { ParameterBox } from '../layout/ring.ts';
import { FULL_STRAIN } from '../tolerances.ts';
import { TriangleProbes } from './triangle-probes.ts';
import { innerPeak, TriangleShape } from './triangle-shape.ts';

/** A triangle within the tolerances may still stand on edge, or face inward, if it is thin. These are cosines. */
const LEAST_FACING = 0.5;
const LEAST_FACING_ON_WALL = 0.7;

/** Looks into triangles whose sides pass by their ends, for what those cannot show. */
export class Inspector {
  /** For each triangle, whether it has been inspected since it last changed. */
  readonly inspected: boolean[] = [];
  /** How far along the side last returned to split it. */
  share = 0.5;
  private readonly triangulation: Triangulation;
  private readonly gauge: StrainGauge;
  private readonly shape: TriangleShape;
  private readonly probes: TriangleProbes | undefined;
  private readonly sags = new Float64Array(3);
  private rightings = 0;
  private sawTilt = false;

  constructor(triangulation: Triangulation, gauge: StrainGauge, box: ParameterBox) {
    const { samples } = gauge;
    this.triangulation = triangulation;
    this.gauge = gauge;
    this.shape = new TriangleShape(samples);
    this.probes = isFreeForm(samples.surface) ? new TriangleProbes(samples, box) : undefined;
  }

  /** The free half-edge to split for the triangle's sake, or -1. */
  inspect(triangle: number): number {
    const { shape, probes } = this;
    this.inspected[triangle] = true;
    this.share = 0.5;
    this.measure(triangle);
    if (this.peaksTooHigh(triangle)) return this.longestFreeSide(triangle);
    if (probes) {
      const half = this.sideFailingProbes(triangle);
      if (half >= 0) return half;
      if (probes.height(shape) > 1.02 * this.gauge.chord) return this.longestFreeSide(triangle);
    }
    this.sawTilt ||= shape.facing <= LEAST_FACING_ON_WALL;
    return shape.facing < LEAST_FACING && shape.width > this.gauge.grain ? this.sideToRight(triangle) : -1;
  }

  /** Whether a triangle is too narrow for the turn of the normal across it to matter. */
  isHair(triangle: number): boolean {
    this.measure(triangle);
    return this.shape.width < this.gauge.grain;
  }

  /** The boundary half-edges on which a triangle tilts, for its third corner is near their bulge. */
  tiltedWalls(): number[] {
    const { origins, walls, windings, triangleCount } = this.triangulation;
    const found: number[] = [];
    for (let t = 0; t < triangleCount && this.sawTilt; t++) {
      if (windings[t] !== 1 || this.isHair(t) || this.shape.facing > LEAST_FACING_ON_WALL) continue;
      const half = 3 * t + this.shape.longestSide;
      if (walls[half] !== 0 && !this.gauge.isGrain(origins[half], origins[next(half)])) found.push(half);
    }
    return found;
  }

  private measure(triangle: number): void {
    const { origins } = this.triangulation;
    this.shape.measure(origins[3 * triangle], origins[3 * triangle + 1], origins[3 * triangle + 2]);
  }

  /** Over a dome the surface stands higher within a triangle than over its sides. It cannot be brought below a wall's. */
  private peaksTooHigh(triangle: number): boolean {
    const { origins, walls } = this.triangulation;
    const { gauge, sags } = this;
    let allowed = gauge.chord;
    for (let k = 0, half = 3 * triangle; k < 3; k++, half++) {
      gauge.estimate(origins[half], origins[next(half)]);
      sags[k] = gauge.sag;
      if (walls[half] !== 0) allowed = Math.max(allowed, 1.02 * Math.abs(gauge.sag));
    }
    return innerPeak(sags) > allowed;
  }

  private sideFailingProbes(triangle: number): number {
    const { origins, twins, walls } = this.triangulation;
    const { gauge } = this;
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (walls[half] !== 0 || this.inspected[triangleOf(twins[half])]) continue;
      const strain = gauge.probe(origins[half], origins[next(half)], false);
      if ((this.shape.width > gauge.grain ? strain : gauge.sizeStrain) > FULL_STRAIN) return half;
    }
    return -1;
  }

  private longestFreeSide(triangle: number): number {
    const { origins, walls } = this.triangulation;
    const { squaredSides } = this.shape;
    let longest = -1;
    for (let k = 0; k < 3; k++) {
      if (walls[3 * triangle + k] === 0 && (longest < 0 || squaredSides[k] > squaredSides[longest])) longest = k;
    }
    const half = 3 * triangle + longest;
    return longest < 0 || this.gauge.isGrain(origins[half], origins[next(half)]) ? -1 : half;
  }

  /**
   * A thin triangle tilts when its longest side cuts across the surface, past the opposite corner. A node square
   * across from that corner rights it. Near a singular point nothing does, so only so many splits are spent on this.
   */
  private sideToRight(triangle: number): number {
    const { origins, walls } = this.triangulation;
    const { squaredSides, longestSide } = this.shape;
    const half = 3 * triangle + longestSide;
    if (walls[half] !== 0 || this.gauge.isGrain(origins[half], origins[next(half)])) return -1;
    if (2 * ++this.rightings > 16 + this.gauge.samples.count) return -1;
    const lead = squaredSides[previous(longestSide)] - squaredSides[next(longestSide)];
    this.share = Math.max(0.15, Math.min(0.85, 0.5 + lead / (2 * squaredSides[longestSide])));
    return half;
  }
}
