import type { Surface } from '../../geometry/surface.ts';
import { subdivide } from '../../math/scalar.ts';
import { BoundaryGauge } from '../gauge/boundary-gauge.ts';
import { ribsBetween, ribsOf } from '../gauge/ribs.ts';
import { piecesFor, type Limits } from '../tolerances.ts';
import type { FaceVertices } from './face-vertices.ts';
import { makeNode, SEAM, type RingNode } from './ring.ts';

const DEEPEST_SPLIT = 12;
const SURVEY_PIECES = 8;

/** The nodes that a straight seam needs between its ends to meet the tolerances, each on a new vertex. */
export function seamNodes(from: RingNode, to: RingNode, vertices: FaceVertices, limits: Limits): RingNode[] {
  const { surface } = vertices.face;
  const isRuling = (surface.kind === 'cylinder' || surface.kind === 'cone') && Math.abs(to.u - from.u) < 1e-9;
  if (isRuling && limits.longestEdge === Infinity) return [];
  const gauge = new BoundaryGauge(surface, limits);
  const { samples } = gauge;
  const nodes: RingNode[] = [];

  /** Ends that lie far apart say little, so the way between them is measured in pieces. */
  function strainBetween(a: number, b: number): number {
    const strain = samples.poles[a] && samples.poles[b] ? Infinity : gauge.strain(a, b);
    if (strain < 2) return strain;
    let total = 0;
    for (let k = 1, before = a; k <= SURVEY_PIECES; k++) {
      const sample = k === SURVEY_PIECES ? b : samples.addBetween(a, b, k / SURVEY_PIECES);
      total += gauge.strain(before, sample);
      before = sample;
    }
    return Math.max(2, total);
  }

  function join(a: number, b: number, depth: number): void {
    const pieces = depth < DEEPEST_SPLIT ? piecesFor(strainBetween(a, b)) : 1;
    if (pieces === 1) return;
    through(a, b, subdivide([0, 1], pieces).slice(1, -1), depth + 1);
  }

  function through(a: number, b: number, shares: readonly number[], depth: number): void {
    let before = a;
    for (const share of shares) {
      const sample = samples.addBetween(a, b, share);
      const [u, v] = [samples.u(sample), samples.v(sample)];
      join(before, sample, depth);
      nodes.push(makeNode(u, v, vertices.addOnSurface(u, v), undefined, SEAM));
      before = sample;
    }
    join(before, b, depth);
  }

  through(
    samples.add(from.u, from.v, from.pole),
    samples.add(to.u, to.v, to.pole),
    ribShares(surface, from, to, limits),
    0,
  );
  return nodes;
}

/** How far along a seam it crosses each rib that is not just at one of its ends. */
function ribShares(surface: Surface, from: RingNode, to: RingNode, limits: Limits): number[] {
  const ribs = ribsOf(surface, limits);
  if (!ribs) return [];
  const [start, end] = ribs.axis ? [from.v, to.v] : [from.u, to.u];
  const margin = (ribs.values[1] - ribs.values[0]) / 10;
  const met = ribsBetween(surface, ribs, start, end);
  return met
    .filter((value) => Math.min(Math.abs(value - start), Math.abs(end - value)) > margin)
    .map((value) => (value - start) / (end - start));
}
