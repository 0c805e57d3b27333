import { BoundaryGauge } from '../gauge/boundary-gauge.ts';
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
    let before = a;
    for (let k = 1; k < pieces; k++) {
      const sample = samples.addBetween(a, b, k / pieces);
      join(before, sample, depth + 1);
      const [u, v] = [samples.u(sample), samples.v(sample)];
      nodes.push(makeNode(u, v, vertices.addOnSurface(u, v), undefined, SEAM));
      before = sample;
    }
    join(before, b, depth + 1);
  }

  join(samples.add(from.u, from.v, from.pole), samples.add(to.u, to.v, to.pole), 0);
  return nodes;
}
