import type { Surface } from '../../geometry/surface.ts';
import { BOUNDARY_SHARE, FULL_STRAIN, type Limits } from '../tolerances.ts';
import { latticeOf, type Lattice } from '../triangles/lattice.ts';
import { isFreeForm, StrainGauge } from './strain.ts';
import { SurfaceSamples } from './surface-samples.ts';

/** Measures the segments of edges and seams, which are held to more than a face's inner edges are. */
export class BoundaryGauge extends StrainGauge {
  private readonly lattice: Lattice;

  constructor(surface: Surface, limits: Limits) {
    super(new SurfaceSamples(surface), limits, BOUNDARY_SHARE + 0.02);
    this.lattice = latticeOf(surface, limits);
  }

  /** A segment spans at most a quarter period, and the straight way in parameters stays near it. */
  strain(a: number, b: number): number {
    const { samples, lattice } = this;
    const estimate = this.estimate(a, b);
    const du = Math.abs(samples.u(b) - samples.u(a));
    const dv = Math.abs(samples.v(b) - samples.v(a));
    const strain = Math.max(estimate, 4 * this.periodShare(a, b), du / lattice.uStep, dv / lattice.vStep);
    const isKnownCircleOrLine = du * dv < 1e-9 && !isFreeForm(samples.surface);
    return strain > FULL_STRAIN || isKnownCircleOrLine ? strain : Math.max(strain, this.probe(a, b, true));
  }
}
