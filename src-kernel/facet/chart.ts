/** Step 11: scales parameter space so that triangles of a good shape there are long where the surface is flat. */
import type { Surface } from '../geometry/surface.ts';
import { boxOfCoordinates, diagonal } from '../math/box.ts';
import { clamp } from '../math/scalar.ts';
import type { Lattice } from './lattice.ts';
import type { ParameterBox } from './ring.ts';
import { angleOfGap, cellSizeOf, StrainGauge } from './strain.ts';
import { POINT, STRIDE, SurfaceSamples } from './surface-samples.ts';
import type { Limits } from './tolerances.ts';

export interface Chart {
  /** A unit of each parameter is about this many of the longest mesh edges that would pass. */
  readonly uScale: number;
  readonly vScale: number;
  /** A slight shear, which makes all the diagonals of a lattice lean one way. */
  readonly shear: number;
  /** Whether the scales hold all over the face. */
  readonly isExact: boolean;
  /** Within this much of each parameter the surface does not come back on itself. */
  readonly uReach: number;
  readonly vReach: number;
  /** The face's size in space. */
  readonly size: number;
}

export const PLANE_CHART: Chart = {
  uScale: 1,
  vScale: 1,
  shear: 0,
  isExact: true,
  uReach: Infinity,
  vReach: Infinity,
  size: Infinity,
};

/** The whole of a straight direction counts as this many edges, so that triangles run its length. */
const STRAIGHT_EXTENT = 0.1;
const LATTICE_SHEAR = 1e-4;
const WIDEST_TURN = (2 * Math.PI) / 3;

export function chartOf(surface: Surface, box: ParameterBox, lattice: Lattice, limits: Limits): Chart {
  const { kind, uPeriod, vPeriod } = surface;
  if (kind === 'plane' || !(box.uMin <= box.uMax)) return PLANE_CHART;
  const [uReach, vReach] = [uPeriod / 3 || Infinity, vPeriod / 3 || Infinity];
  if (kind === 'torus') {
    const size = surface.majorRadius + surface.minorRadius;
    return {
      uScale: 1 / lattice.uStep,
      vScale: 1 / lattice.vStep,
      shear: LATTICE_SHEAR,
      isExact: true,
      uReach,
      vReach,
      size,
    };
  }
  const samples = new SurfaceSamples(surface);
  const gauge = new StrainGauge(samples, limits, 1);
  const uWidth = box.uMax - box.uMin || 1e-9;
  const vWidth = box.vMax - box.vMin || 1e-9;
  const [uCell, vCell] = cellSizeOf(surface);
  const columns = clamp(Math.ceil(uWidth / uCell / 2), 3, 24);
  const rows = clamp(Math.ceil(vWidth / vCell / 2), 3, 24);
  const points: number[] = [];

  /** The mean strain and the greatest turn along three lines across the box. */
  function measure(steps: number, place: (along: number, across: number) => number): [strain: number, turn: number] {
    let strain = 0;
    let turn = 0;
    for (const across of [0.15, 0.5, 0.85]) {
      let before = place(0.5 / steps, across);
      let turned = 0;
      for (let k = 1; k < steps; k++) {
        const sample = place((k + 0.5) / steps, across);
        strain += gauge.estimate(before, sample);
        turned += angleOfGap(gauge.normalGap(before, sample));
        for (let axis = 0; axis < 3; axis++) points.push(samples.values[STRIDE * sample + POINT + axis]);
        before = sample;
      }
      turn = Math.max(turn, turned);
    }
    const whole = steps / (steps - 1);
    return [Math.max(STRAIGHT_EXTENT, (whole * strain) / 3), whole * turn];
  }

  const [uStrain, uTurn] = measure(columns, (a, b) => samples.add(box.uMin + a * uWidth, box.vMin + b * vWidth));
  const [vStrain, vTurn] = measure(rows, (a, b) => samples.add(box.uMin + b * uWidth, box.vMin + a * vWidth));
  return {
    uScale: uStrain / uWidth,
    vScale: vStrain / vWidth,
    shear: kind === 'revolution' ? LATTICE_SHEAR : 0,
    isExact: kind === 'cylinder' || ((kind === 'cone' || kind === 'extrusion') && limits.longestEdge === Infinity),
    uReach: Math.min((uWidth * WIDEST_TURN) / uTurn, uReach),
    vReach: Math.min((vWidth * WIDEST_TURN) / vTurn, vReach),
    size: 1.5 * diagonal(boxOfCoordinates(points)) || 1,
  };
}
