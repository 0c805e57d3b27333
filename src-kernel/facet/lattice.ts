/**
 * A turned curve is faceted on its meridians and parallels. The cells between them are flat, however slender, whereas
 * on a thin fillet round a wide boss, points that are out of line would fold the triangles between them.
 */
import type { Surface } from '../geometry/surface.ts';
import type { Revolution } from '../geometry/surfaces/revolution.ts';
import { toLocal } from '../math/frame.ts';
import { memoize } from '../math/memo.ts';
import { evenSteps, subdivide, TAU } from '../math/scalar.ts';
import { arcStep, curveSteps } from './curve-steps.ts';
import { makeNode, nodeAt, NOTHING, type ParameterBox, type Ring, type RingNode } from './ring.ts';
import type { FaceVertices } from './face-vertices.ts';
import { firstAbove } from './sorted.ts';
import { scaledLimits, type Limits } from './tolerances.ts';

/** The widest that a cell may be in each parameter. Edges and seams keep to it too, and so line up with the cells. */
export interface Lattice {
  readonly uStep: number;
  readonly vStep: number;
}

/** The strains of a cell's sides, which leave its diagonal just under 1. */
const U_STRAIN = 0.75;
const V_STRAIN = 0.66;

/** Points nearer the boundary than this share of a cell are left out. */
const CLEARANCE = 0.45;

const NO_LATTICE: Lattice = { uStep: Infinity, vStep: Infinity };

export function latticeOf(surface: Surface, limits: Limits): Lattice {
  if (surface.kind === 'revolution')
    return { uStep: quarterStep(widestRadius(surface), U_STRAIN, limits), vStep: Infinity };
  if (surface.kind !== 'torus') return NO_LATTICE;
  return {
    uStep: quarterStep(surface.tubeOffset + surface.minorRadius, U_STRAIN, limits),
    vStep: quarterStep(surface.minorRadius, V_STRAIN, limits),
  };
}

/** A step that divides a quarter turn. */
function quarterStep(radius: number, strain: number, limits: Limits): number {
  return TAU / 4 / Math.ceil(TAU / 4 / (strain * arcStep(radius, limits)) - 1e-9);
}

const widestRadius = memoize(({ curve, frame, vDomain }: Revolution): number =>
  subdivide(curve.breaks(...vDomain), 4).reduce(
    (most, v) => Math.max(most, Math.hypot(...toLocal(frame, curve.point(v)).slice(0, 2))),
    0,
  ),
);

/** Appends the crossings of meridians and parallels that lie well inside the rings, each on a new vertex. */
export function addLatticeNodes(
  rings: readonly Ring[],
  box: ParameterBox,
  vertices: FaceVertices,
  limits: Limits,
  nodes: RingNode[],
): void {
  const { surface } = vertices.face;
  const lattice = latticeOf(surface, limits);
  if (lattice === NO_LATTICE || rings.length === 0) return;
  const us = evenSteps(box.uMin, box.uMax, lattice.uStep * (1 + 1e-6));
  const vs =
    surface.kind === 'revolution'
      ? curveSteps(surface.curve, box.vMin, box.vMax, scaledLimits(limits, V_STRAIN))
      : evenSteps(box.vMin, box.vMax, lattice.vStep * (1 + 1e-6));
  if (us.length < 3 || vs.length < 3) return;
  const marks = new LatticeMarks(us, vs);
  for (const ring of rings) ring.nodes.forEach((node, i) => marks.addSegment(node, nodeAt(ring, i + 1)));
  for (let row = 1; row < vs.length - 1; row++) {
    for (const column of marks.clearColumns(row)) {
      nodes.push(makeNode(us[column], vs[row], vertices.addOnSurface(us[column], vs[row]), undefined, NOTHING));
    }
  }
}

const CROSSED = 1;
const CROWDED = 2;

/** For each lattice point: whether the boundary crosses its row just before it, and whether it passes too near. */
class LatticeMarks {
  private readonly us: readonly number[];
  private readonly vs: readonly number[];
  private readonly marks: Uint8Array;

  constructor(us: readonly number[], vs: readonly number[]) {
    this.us = us;
    this.vs = vs;
    this.marks = new Uint8Array(us.length * vs.length);
  }

  addSegment(from: RingNode, to: RingNode): void {
    const { us, vs, marks } = this;
    const x = placeAmong(us, from.u);
    const y = placeAmong(vs, from.v);
    const endY = placeAmong(vs, to.v);
    const dx = placeAmong(us, to.u) - x;
    const dy = endY - y;
    const lastColumn = Math.min(us.length - 1, Math.max(x, x + dx) + CLEARANCE);
    const lastRow = Math.min(vs.length - 2, Math.max(y, endY) + CLEARANCE);
    for (let row = Math.max(1, Math.ceil(Math.min(y, endY) - CLEARANCE)); row <= lastRow; row++) {
      const crossing = Math.min(us.length - 1, Math.ceil(x + ((row - y) / dy) * dx));
      if (y > row !== endY > row) marks[row * us.length + Math.max(0, crossing)] ^= CROSSED;
      for (let column = Math.max(0, Math.ceil(Math.min(x, x + dx) - CLEARANCE)); column <= lastColumn; column++) {
        const share = Math.max(0, Math.min(1, ((column - x) * dx + (row - y) * dy) / (dx * dx + dy * dy + 1e-300)));
        if ((x + share * dx - column) ** 2 + (y + share * dy - row) ** 2 < CLEARANCE ** 2)
          marks[row * us.length + column] |= CROWDED;
      }
    }
  }

  clearColumns(row: number): number[] {
    const columns: number[] = [];
    for (let column = 0, inside = 0; column < this.us.length - 1; column++) {
      const mark = this.marks[row * this.us.length + column];
      inside ^= mark & CROSSED;
      if (inside && !(mark & CROWDED)) columns.push(column);
    }
    return columns;
  }
}

/** A value's place in an increasing list, as an index with a fraction. */
function placeAmong(sorted: readonly number[], value: number): number {
  const low = Math.max(0, Math.min(sorted.length - 2, firstAbove(sorted, value) - 1));
  return low + (value - sorted[low]) / (sorted[low + 1] - sorted[low]);
}
