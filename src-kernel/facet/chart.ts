/** Step 11: scales parameter space so that triangles of a good shape there are long where the surface is flat. */
import type { Surface } from '../geometry/surface.ts';
import { clamp } from '../math/scalar.ts';
import type { Lattice } from './lattice.ts';
import type { ParameterBox } from './ring.ts';
import { cellSizeOf, StrainGauge } from './strain.ts';
import { SurfaceSamples } from './surface-samples.ts';
import { arcStep } from './curve-steps.ts';
import type { Limits } from './tolerances.ts';

export interface Chart {
  /** A unit of each parameter is about this many of the longest mesh edges that would pass. */
  readonly uScale: number;
  readonly vScale: number;
  /** A slight shear, which makes all the diagonals of a lattice lean one way. */
  readonly shear: number;
  /** Whether the scales suit the whole face. */
  readonly isExact: boolean;
}

export const PLANE_CHART: Chart = { uScale: 1, vScale: 1, shear: 0, isExact: true };

/** The whole of a straight direction counts as this many edges, so that triangles run its length. */
const STRAIGHT_EXTENT = 0.1;
const LATTICE_SHEAR = 1e-4;

export function chartOf(surface: Surface, box: ParameterBox, lattice: Lattice, limits: Limits): Chart {
  const { kind } = surface;
  if (kind === 'plane' || !(box.uMin <= box.uMax)) return PLANE_CHART;
  if (kind === 'torus')
    return { uScale: 1 / lattice.uStep, vScale: 1 / lattice.vStep, shear: LATTICE_SHEAR, isExact: true };
  const uWidth = box.uMax - box.uMin || 1e-9;
  const vWidth = box.vMax - box.vMin || 1e-9;
  if (kind === 'cylinder') {
    const vScale = Math.max(STRAIGHT_EXTENT / vWidth, 1 / limits.longestEdge);
    return { uScale: 1 / arcStep(surface.radius, limits), vScale, shear: 0, isExact: true };
  }
  const gauge = new StrainGauge(new SurfaceSamples(surface), limits, 1);
  const [uCell, vCell] = cellSizeOf(surface);
  return {
    uScale:
      meanStrain(gauge, uWidth / uCell, (along, across) =>
        gauge.samples.add(box.uMin + along * uWidth, box.vMin + across * vWidth),
      ) / uWidth,
    vScale:
      meanStrain(gauge, vWidth / vCell, (along, across) =>
        gauge.samples.add(box.uMin + across * uWidth, box.vMin + along * vWidth),
      ) / vWidth,
    shear: kind === 'revolution' ? LATTICE_SHEAR : 0,
    isExact: (kind === 'cone' || kind === 'extrusion') && limits.longestEdge === Infinity,
  };
}

/** The strain from side to side of the face's box, over three lines across it. */
function meanStrain(gauge: StrainGauge, cells: number, sampleAt: (along: number, across: number) => number): number {
  const steps = clamp(Math.ceil(cells / 2), 3, 24);
  let strain = 0;
  for (const across of [0.15, 0.5, 0.85]) {
    for (let k = 1, before = sampleAt(0.5 / steps, across); k < steps; k++) {
      const sample = sampleAt((k + 0.5) / steps, across);
      strain += gauge.estimate(before, sample);
      before = sample;
    }
  }
  return Math.max(STRAIGHT_EXTENT, (strain * steps) / (steps - 1) / 3);
}
