import { radialOrder } from '../../cells/radial-order.ts';
import type { Complex } from '../complex.ts';
import { edgeOf, faceOf, isForward, radialCycle } from './navigation.ts';

/** The p-edge of an edge's radial cycle after which a new one belongs. */
export function radialPredecessor(c: Complex, pEdge: number): number {
  const edge = edgeOf(c, pEdge);
  const cycle = radialCycle(c, edge);
  if (cycle.length === 1) return cycle[0];
  const fins = [pEdge, ...cycle].map((p) => ({ pEdge: p, face: c.faceShapes[faceOf(c, p)], onLeft: isForward(c, p) }));
  const ordered = radialOrder(c.edgeShapes[edge], fins);
  return ordered[(ordered.indexOf(fins[0]) + cycle.length) % fins.length].pEdge;
}
