/**
 * Vertices that lie on a surface do not prove it: any three parallel edges lie on a cylinder, and any three coaxial
 * circles on a torus. These tests tell a fit that the mesh vouches for from one that could not have failed.
 */
import { sumOf } from '../math/collections.ts';
import { makeFrame, toLocal } from '../math/frame.ts';
import { TAU } from '../math/scalar.ts';
import { angleBetween, midpoint, scale } from '../math/vec3.ts';
import { thinned, worstOffset } from './fit.ts';
import type { Candidate, Round } from './grow.ts';
import type { Region } from './regions.ts';
import { FREEDOMS, normalOf, offsetOf, type Shape } from './shape.ts';
import { centroidOf, cornersOf, triangleAcross, triangleNormalOf, type Survey } from './survey.ts';

/** Exporters divide an arc evenly, to within this share of a step. */
const UNEVENNESS = 0.05;
/** Rows nearer to each other than this share of the widest step are crowded. */
const CROWDED = 0.1;
/** Beyond a true edge the mesh leaves the surface at least this many times farther than it strays within it. */
const CONTRAST = 5;

/** `slight` evidence needs the rest of the mesh to back it up. */
export type Evidence = 'none' | 'slight' | 'ample';

export function evidenceFor(round: Round, candidate: Candidate): Evidence {
  const { shape, triangles, vertices, members } = candidate;
  if (shape.kind === 'plane') return 'ample';
  const spare = vertices.length - FREEDOMS[shape.kind].length;
  // One strip of triangles between two circles lies on a sphere, whatever surface it came from.
  const isStrip = !hasInnerVertex(round.survey, candidate);
  if (shape.kind === 'torus' && isStrip) return 'none';
  if (shape.kind === 'sphere') {
    if (spare < 4) return 'none';
    return isStrip ? (spare >= 8 && members.length > 0.6 * triangles.length ? 'slight' : 'none') : 'ample';
  }

  const [around, across] = stepsOf(round, candidate);
  const findings = (shape.kind === 'torus' ? [around, across] : [around]).map(evidenceInSteps);
  if (findings.includes('none') || spare < 0) return 'none';
  // Mirror symmetry, which most parts have, halves what the vertices say, unless they are seen to stand in rows.
  const isInRows = vertices.length >= 2 * (around.length + 1);
  if (spare < (isInRows ? 2 : FREEDOMS[shape.kind].length + 1)) return isEven(around) ? 'slight' : 'none';
  return findings.includes('slight') ? 'slight' : 'ample';
}

/** Steps come widest first. Rows that crowd at one end of a wide step say no more than one row does. */
function evidenceInSteps(all: readonly number[]): Evidence {
  const wide = all.filter((step) => step >= CROWDED * all[0]);
  const steps = sumOf(all.slice(wide.length), (step) => step) < 2 * CROWDED * all[0] ? wide : all;
  if (steps.length < 2 || sumOf(steps, (step) => step) < (2 - UNEVENNESS) * steps[0]) return 'none';
  if (steps.length > 3) return 'ample';
  return isEven(steps) ? (steps.length === 3 ? 'ample' : 'slight') : 'none';
}

const isEven = (steps: readonly number[]): boolean => steps[0] <= (1 + UNEVENNESS) * steps[steps.length - 1];

function hasInnerVertex({ mesh }: Survey, { triangles, vertices }: Region): boolean {
  if (triangles.length > 1.5 * vertices.length) return true;
  const own = new Set(triangles);
  const rim = new Set<number>();
  for (const t of triangles)
    for (let h = 3 * t; h < 3 * t + 3; h++) if (!own.has(triangleAcross(mesh, h))) rim.add(mesh.from(h));
  return rim.size < vertices.length;
}

/** The angles from each row of vertices to the next: about the axis, and about a torus's tube. */
function stepsOf({ survey, tolerance }: Round, { shape, vertices }: Region): [number[], number[]] {
  const frame = makeFrame(shape.origin, shape.axis);
  const local = thinned(vertices, 300).map((vertex) => toLocal(frame, survey.mesh.point(vertex)));
  const blur = Math.min(0.01, Math.max(1e-4, (10 * tolerance) / shape.radius));
  const offAxis = local.filter(([x, y]) => Math.hypot(x, y) > 0.01 * shape.radius);
  const tube = shape.kind === 'torus' ? local.map(([x, y, z]) => Math.atan2(z, Math.hypot(x, y) - shape.major)) : [];
  return [
    gapsBetween(
      offAxis.map(([x, y]) => Math.atan2(y, x)),
      blur,
    ),
    gapsBetween(tube, blur),
  ];
}

/** All but the widest, which is the part of the turn that the angles leave empty. */
function gapsBetween(angles: number[], blur: number): number[] {
  angles.sort((a, b) => a - b);
  const gaps = angles.map((angle, i) => (i > 0 ? angle - angles[i - 1] : angle + TAU - angles[angles.length - 1]));
  return gaps
    .filter((gap) => gap > blur)
    .sort((a, b) => b - a)
    .slice(1);
}

/** Whether a fit stops only where its error has crept past the tolerance, as any fit does on a free-form surface. */
export function fadesOut({ survey, partition, tolerance }: Round, { shape, vertices, members }: Candidate): boolean {
  const { positions } = survey;
  const inside = new Set(members);
  const near = CONTRAST * worstOffset(shape, { positions, vertices });
  let [faded, rim] = [0, 0];
  for (const member of members) {
    for (const [other, { length, isSmooth }] of partition.borders[member]) {
      if (inside.has(other)) continue;
      rim += length;
      const offset = worstOffset(shape, { positions, vertices: partition.regions[other].vertices }, near);
      if (isSmooth && offset > tolerance && offset < near) faded += length;
    }
  }
  return faded > rim / 3;
}

/** How far a triangle hangs from the shape that its corners lie on. */
export function sagOf(survey: Survey, shape: Shape, triangle: number): number {
  const [a, b, c] = cornersOf(survey, triangle);
  const probes = [midpoint(a, b), midpoint(b, c), midpoint(c, a), centroidOf(survey, triangle)];
  return Math.max(...probes.map((probe) => Math.abs(offsetOf(shape, probe))));
}

/** The greatest angle between a triangle's normal and the shape's at its corners. */
export function turnOf(survey: Survey, { shape, sense }: Region, triangle: number): number {
  const normal = scale(triangleNormalOf(survey, triangle), sense);
  return Math.max(...cornersOf(survey, triangle).map((corner) => angleBetween(normal, normalOf(shape, corner))));
}

/** How coarsely a surface was faceted. */
export interface Coarseness {
  readonly sag: number;
  readonly turn: number;
}

/** The medians over a region's triangles. */
export function coarsenessOf(survey: Survey, region: Region): Coarseness {
  const triangles = thinned(region.triangles, 40);
  const median = (of: (t: number) => number): number => triangles.map(of).sort((a, b) => a - b)[triangles.length >> 1];
  return { sag: median((t) => sagOf(survey, region.shape, t)), turn: median((t) => turnOf(survey, region, t)) };
}
