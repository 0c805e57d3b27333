/**
 * A turned curve is faceted on its meridians and parallels. The cells between them are flat, however slender, whereas
 * on a thin fillet round a wide boss, points that are out of line would fold the triangles between them.
 * A sphere curves alike in all directions, so its parallels are staggered, for triangles with equal sides.
 * A slender spline is faceted on its ribs.
 */
import type { Surface } from '../../geometry/surface.ts';
import type { Revolution } from '../../geometry/surfaces/revolution.ts';
import type { Sphere } from '../../geometry/surfaces/sphere.ts';
import { sumOf } from '../../math/collections.ts';
import { toLocal } from '../../math/frame.ts';
import { memoize } from '../../math/memo.ts';
import { evenSteps, subdivide, TAU } from '../../math/scalar.ts';
import { arcStep, curveSteps } from '../edges/curve-steps.ts';
import { ribsBetween, ribsOf, stepsAcross, type Ribs } from '../gauge/ribs.ts';
import type { FaceVertices } from '../layout/face-vertices.ts';
import { makeNode, nodeAt, NOTHING, type ParameterBox, type Ring, type RingNode } from '../layout/ring.ts';
import { FULL_STRAIN, piecesFor, scaledLimits, type Limits } from '../tolerances.ts';
import { LatticeRows, type Row } from './lattice-rows.ts';

/** The widest that a cell may be in each parameter. Edges and seams keep to it too, and so line up with the cells. */
export interface Lattice {
  readonly uStep: number;
  readonly vStep: number;
}

/** The strains of a cell's sides, which leave its diagonal just under 1. */
const U_STRAIN = 0.75;
const V_STRAIN = 0.66;

/** Toward a sphere's poles, the parallels keep their count of points until their steps have shrunk to this share. */
const LEAST_STEP = 0.62;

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
  return TAU / 4 / piecesFor(TAU / 4 / (strain * arcStep(radius, limits)));
}

const widestRadius = memoize(({ curve, frame, vDomain }: Revolution): number =>
  subdivide(curve.breaks(...vDomain), 4).reduce(
    (most, v) => Math.max(most, Math.hypot(...toLocal(frame, curve.point(v)).slice(0, 2))),
    0,
  ),
);

/**
 * Appends the points of the surface's lattice that lie well inside the rings, each on a new vertex. Returns false if
 * the lattice has far more than `room` points.
 */
export function addLatticeNodes(
  rings: readonly Ring[],
  box: ParameterBox,
  vertices: FaceVertices,
  limits: Limits,
  room: number,
  nodes: RingNode[],
): boolean {
  const { surface } = vertices.face;
  const rows = rowsOf(surface, box, limits);
  if (rows.length < 3) return true;
  if (sumOf(rows, ({ us }) => us.length) > 1e4 + room) return false;
  const lattice = new LatticeRows(rows);
  for (const ring of rings)
    for (let i = 0; i < ring.nodes.length; i++) lattice.addSegment(ring.nodes[i], nodeAt(ring, i + 1));
  lattice.visitClearPoints((u, v) => nodes.push(makeNode(u, v, vertices.addOnSurface(u, v), undefined, NOTHING)));
  return true;
}

function rowsOf(surface: Surface, box: ParameterBox, limits: Limits): Row[] {
  if (surface.kind === 'sphere') return staggeredRows(surface, box, limits);
  if (surface.kind === 'torus' || surface.kind === 'revolution') return alignedRows(surface, box, limits);
  const ribs = ribsOf(surface, limits);
  return ribs ? ribbedRows(surface, ribs, box, limits) : [];
}

function ribbedRows(surface: Surface, ribs: Ribs, { uMin, uMax, vMin, vMax }: ParameterBox, limits: Limits): Row[] {
  const [from, to, left, right] = ribs.axis ? [vMin, vMax, uMin, uMax] : [uMin, uMax, vMin, vMax];
  const margin = (ribs.values[1] - ribs.values[0]) / 10;
  if (to - from < 2 * margin || !(right > left)) return [];
  const along = [from, ...ribsBetween(surface, ribs, from + margin, to - margin), to];
  const across = stepsAcross(surface, ribs, left, right, limits);
  const [us, vs] = ribs.axis ? [across, along] : [along, across];
  return vs.map((v) => ({ v, us }));
}

function alignedRows(surface: Surface, { uMin, uMax, vMin, vMax }: ParameterBox, limits: Limits): Row[] {
  const { uStep, vStep } = latticeOf(surface, limits);
  const us = evenSteps(uMin, uMax, uStep * FULL_STRAIN);
  const vs =
    surface.kind === 'revolution'
      ? curveSteps(surface.curve, vMin, vMax, scaledLimits(limits, V_STRAIN))
      : evenSteps(vMin, vMax, vStep * FULL_STRAIN);
  return vs.map((v) => ({ v, us }));
}

function staggeredRows({ radius }: Sphere, { uMin, uMax, vMin, vMax }: ParameterBox, limits: Limits): Row[] {
  // The middle of an equilateral triangle lies a third deeper than the middles of its sides. And a ball loses
  // volume in two directions, so the angle is held a little tighter.
  const side =
    0.99 * arcStep(radius, { chord: 0.8 * limits.chord, angle: 0.85 * limits.angle, longestEdge: limits.longestEdge });
  const vs = evenSteps(vMin, vMax, (side * Math.sqrt(3)) / 2);
  const widest = Math.cos(Math.max(0, vMin, -vMax));
  return vs.map((v, row) => {
    const shrinks = Math.floor(Math.log(Math.max(Math.cos(v) / widest, 1e-3)) / Math.log(LEAST_STEP) + 1e-9);
    const count = piecesFor(((uMax - uMin) * widest * LEAST_STEP ** Math.max(0, shrinks)) / side);
    const lead = ((row % 2) * (uMax - uMin)) / count / 2;
    return { v, us: subdivide([uMin - lead, uMax + lead], count + (row % 2)) };
  });
}
