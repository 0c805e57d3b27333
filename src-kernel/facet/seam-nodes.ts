import type { FaceVertices } from './face-vertices.ts';
import { makeNode, SEAM, type RingNode } from './ring.ts';
import { isFreeForm, StrainGauge } from './strain.ts';
import { POINT, STRIDE, SurfaceSamples } from './surface-samples.ts';
import { BOUNDARY_SHARE, FULL_STRAIN, piecesFor, type Limits } from './tolerances.ts';

const DEEPEST_SPLIT = 12;

/** The nodes that a straight seam needs between its ends to meet the tolerances, each on a new vertex. */
export function seamNodes(from: RingNode, to: RingNode, vertices: FaceVertices, limits: Limits): RingNode[] {
  const { surface } = vertices.face;
  const samples = new SurfaceSamples(surface);
  const gauge = new StrainGauge(samples, limits, BOUNDARY_SHARE + 0.02);
  const nodes: RingNode[] = [];

  /** Ends that lie far apart say little, so the way between them is measured in pieces. */
  function strainBetween(a: number, b: number): number {
    if (!(samples.poles[a] && samples.poles[b]) && gauge.periodShare(a, b) <= 0.25) {
      const strain = gauge.estimate(a, b);
      if (strain <= FULL_STRAIN) return isFreeForm(surface) ? gauge.probe(a, b, false) : strain;
      if (strain < 2) return strain;
    }
    let total = 0;
    let before = a;
    for (let k = 1; k <= 12; k++) {
      const sample = k === 12 ? b : between(a, b, k / 12);
      total += gauge.estimate(before, sample);
      before = sample;
    }
    return Math.max(2, total);
  }

  function between(a: number, b: number, share: number): number {
    return samples.add(
      samples.u(a) + share * (samples.u(b) - samples.u(a)),
      samples.v(a) + share * (samples.v(b) - samples.v(a)),
    );
  }

  function join(a: number, b: number, depth: number): void {
    const pieces = depth < DEEPEST_SPLIT ? piecesFor(strainBetween(a, b)) : 1;
    if (pieces === 1) return;
    let before = a;
    for (let k = 1; k < pieces; k++) {
      const sample = between(a, b, k / pieces);
      join(before, sample, depth + 1);
      const at = STRIDE * sample + POINT;
      const vertex = vertices.add(samples.values[at], samples.values[at + 1], samples.values[at + 2]);
      nodes.push(makeNode(samples.u(sample), samples.v(sample), vertex, undefined, SEAM));
      before = sample;
    }
    join(before, b, depth + 1);
  }

  join(samples.add(from.u, from.v, from.pole), samples.add(to.u, to.v, to.pole), 0);
  return nodes;
}
