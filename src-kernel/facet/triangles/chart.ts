/** Step 11: scales parameter space so that triangles of a good shape there are long where the surface is flat. */
import type { Surface } from '../../geometry/surface.ts';
import { clamp, nearestTurn } from '../../math/scalar.ts';
import { arcStep } from '../edges/curve-steps.ts';
import { ribsOf } from '../gauge/ribs.ts';
import { grainOf, StrainGauge } from '../gauge/strain.ts';
import { outwardAt, SurfaceSamples } from '../gauge/surface-samples.ts';
import type { ParameterBox, RingNode } from '../layout/ring.ts';
import type { Limits } from '../tolerances.ts';
import { latticeOf } from './lattice.ts';

export interface Chart {
  /** A unit of each parameter is about this many of the longest mesh edges that would pass. */
  readonly uScale: number;
  readonly vScale: number;
  /** A slight shear, which makes all the diagonals of a lattice lean one way. */
  readonly shear: number;
  /** Whether the scales suit the whole face. */
  readonly isExact: boolean;
  /** A triangle within a box of this size is sure to pass. It is 0 where none is. */
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** Unless it has a side along a meridian it must also be this tall, or the sag of its sides might tilt it. */
  readonly leastHeight: number;
}

/** The whole of a straight direction counts as this many edges, so that triangles run its length. */
const STRAIGHT_EXTENT = 0.1;
const LATTICE_SHEAR = 1e-4;
const CELL = 1.0002;

/**
 * A pole is one node this many times the face's size away. Every edge to it is then a line of parameters, as it is
 * on the surface, and a triangle on it faces the same way in the chart as in space.
 */
const POLE_DISTANCE = 1e6;

export function chartOf(surface: Surface, box: ParameterBox, limits: Limits): Chart {
  const { kind } = surface;
  const anyLength = limits.longestEdge === Infinity;
  const uWidth = box.uMax - box.uMin || 1e-9;
  const vWidth = box.vMax - box.vMin || 1e-9;
  if (kind === 'plane') {
    const cell = limits.longestEdge * Math.SQRT1_2;
    return makeChart(1, 1, 0, true, cell, cell, 0);
  }
  if (kind === 'torus') {
    const { uStep, vStep } = latticeOf(surface, limits);
    return makeChart(1 / uStep, 1 / vStep, LATTICE_SHEAR, true, CELL, CELL, Infinity);
  }
  if ((kind === 'cylinder' || kind === 'cone') && anyLength) {
    const radius = surface.radius + (kind === 'cone' ? surface.slope * box.vMax : 0);
    const step = arcStep(radius, limits);
    const vScale = STRAIGHT_EXTENT / vWidth;
    const sag = (radius * step * step) / 8;
    return makeChart(
      1 / step,
      vScale,
      0,
      true,
      1 + 1e-6,
      2 * STRAIGHT_EXTENT,
      kind === 'cone' ? Infinity : 2 * sag * vScale,
    );
  }
  const gauge = new StrainGauge(new SurfaceSamples(surface), limits, 1);
  const { uCell, vCell } = grainOf(surface);
  const at = (u: number, v: number): number => gauge.samples.add(box.uMin + u * uWidth, box.vMin + v * vWidth);
  const uScale = meanStrain(gauge, uWidth / uCell, at) / uWidth;
  const vScale = meanStrain(gauge, vWidth / vCell, (along, across) => at(across, along)) / vWidth;
  const hasRibs = ribsOf(surface, limits) !== undefined;
  const isExact = hasRibs || kind === 'cylinder' || (kind === 'extrusion' && anyLength);
  return makeChart(
    uScale,
    vScale,
    (hasRibs && surface.poles.length === 0) || kind === 'revolution' ? LATTICE_SHEAR : 0,
    isExact,
    0,
    0,
    0,
  );
}

function makeChart(
  uScale: number,
  vScale: number,
  shear: number,
  isExact: boolean,
  cellWidth: number,
  cellHeight: number,
  leastHeight: number,
): Chart {
  return { uScale, vScale, shear, isExact, cellWidth, cellHeight, leastHeight };
}

/** The strain from side to side of the face's box, over three lines across it. */
function meanStrain(gauge: StrainGauge, cells: number, sampleAt: (along: number, across: number) => number): number {
  const steps = clamp(Math.ceil(cells / 2), 3, 256);
  let strain = 0;
  for (let line = 0; line < 3; line++) {
    const across = 0.15 + 0.35 * line;
    for (let k = 1, before = sampleAt(0.5 / steps, across); k < steps; k++) {
      const sample = sampleAt((k + 0.5) / steps, across);
      strain += gauge.estimate(before, sample);
      before = sample;
    }
  }
  return Math.max(STRAIGHT_EXTENT, (strain * steps) / (steps - 1) / 3);
}

/** x and y of each node. */
export function chartCoordinates(
  surface: Surface,
  nodes: readonly RingNode[],
  box: ParameterBox,
  { uScale, vScale, shear }: Chart,
): number[] {
  const width = (box.uMax - box.uMin) * uScale;
  const height = (box.vMax - box.vMin) * vScale;
  const firstOfVertex: (RingNode | undefined)[] = [];
  const coordinates: number[] = [];
  for (const node of nodes) {
    if (node.pole) {
      const far = outwardAt(surface, node.pole) * POLE_DISTANCE * (width + height);
      coordinates.push(node.pole.axis === 'u' ? far : width / 2, node.pole.axis === 'v' ? far : height / 2);
      continue;
    }
    while (firstOfVertex.length <= node.vertex) firstOfVertex.push(undefined);
    // Where a ring comes back to a vertex, it must come to exactly the same place.
    const first = (firstOfVertex[node.vertex] ??= node);
    const u = nearestTurn(first.u, node.u, surface.uPeriod);
    const v = nearestTurn(first.v, node.v, surface.vPeriod);
    const isSame = Math.abs(u - node.u) * uScale + Math.abs(v - node.v) * vScale <= 1e-3 * (width + height);
    const x = ((isSame ? u : node.u) - box.uMin) * uScale;
    coordinates.push(x, ((isSame ? v : node.v) - box.vMin) * vScale + shear * x);
  }
  return coordinates;
}

export function fitsCell(chart: Chart, xy: readonly number[], a: number, b: number, c: number): boolean {
  const bx = xy[2 * b] - xy[2 * a];
  const by = xy[2 * b + 1] - xy[2 * a + 1];
  const cx = xy[2 * c] - xy[2 * a];
  const cy = xy[2 * c + 1] - xy[2 * a + 1];
  const width = Math.max(0, bx, cx) - Math.min(0, bx, cx);
  if (width > chart.cellWidth || Math.max(0, by, cy) - Math.min(0, by, cy) > chart.cellHeight) return false;
  return (
    Math.min(Math.abs(bx), Math.abs(cx), Math.abs(cx - bx)) < 1e-3 || bx * cy - by * cx >= chart.leastHeight * width
  );
}
