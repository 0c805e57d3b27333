import { next, triangleOf } from '../half-edges.ts';
import type { Triangulation } from './triangulation.ts';

/**
 * Inserts all the given nodes by Delaunay's rule. Returns the node that stands for each: itself, or one in the
 * same place.
 *
 * Nodes come in order along polygons. Taking every 2^k-th first keeps the flips few, and leaves each node a
 * near neighbour from which to walk.
 */
export function insertNodes(triangulation: Triangulation): number[] {
  const count = triangulation.givenCount;
  const standIns = new Array<number>(count).fill(0);
  if (count === 0) return standIns;
  insertNode(triangulation, 0, 0);
  for (let stride = 1 << (31 - Math.clz32(count)); stride >= 1; stride >>= 1) {
    for (let node = stride; node < count; node += 2 * stride) {
      standIns[node] = insertNode(triangulation, node, triangulation.leaving[standIns[node - stride]]);
    }
  }
  return standIns;
}

function insertNode(triangulation: Triangulation, node: number, start: number): number {
  const { origins, twins } = triangulation;
  let half = start;
  let onEdge = -1;
  // Walk across any edge that has the node on its right, until a triangle has none.
  for (let passed = 0; passed < 3;) {
    const following = next(half);
    const turn = triangulation.turn(origins[half], origins[following], node);
    if (turn < 0) {
      half = next(twins[half]);
      passed = 1;
      onEdge = -1;
      continue;
    }
    if (turn === 0 && onEdge >= 0) return origins[next(onEdge) === half ? half : onEdge];
    if (turn === 0) onEdge = half;
    half = following;
    passed++;
  }
  if (onEdge >= 0) triangulation.splitEdge(onEdge, node, triangulation);
  else triangulation.splitTriangle(triangleOf(half), node, triangulation);
  return node;
}
