import { append } from '../math/collections.ts';
import { NONE, next, previous, triangleOf } from './half-edges.ts';

/** Level 2: the cells, made explicit. */
export interface Cells {
  /** Each edge's lowest half-edge. */
  readonly edges: Uint32Array;
  /** For each vertex, a half-edge whose apex it is. */
  readonly seeds: Int32Array;
  /** For a singular vertex, one such half-edge in each fan after the first. */
  readonly furtherSeeds: ReadonlyMap<number, readonly number[]>;
}

/** Spreads from a corner across the edges at its vertex. `claim` takes a corner, and says whether it was new. */
export function walkFan(
  corners: Uint32Array,
  opposites: Int32Array,
  seed: number,
  claim: (corner: number) => boolean,
): void {
  const vertex = corners[seed];
  const pending = [seed];
  const cross = (halfEdge: number): void => {
    if (opposites[halfEdge] === NONE) return;
    const first = 3 * triangleOf(opposites[halfEdge]);
    for (let c = first; c < first + 3; c++) if (corners[c] === vertex && claim(c)) pending.push(c);
  };
  claim(seed);
  for (let corner = pending.pop(); corner !== undefined; corner = pending.pop()) {
    cross(next(corner));
    cross(previous(corner));
  }
}

export function buildCells(corners: Uint32Array, opposites: Int32Array, vertexCount: number): Cells {
  const seeds = new Int32Array(vertexCount).fill(NONE);
  const furtherSeeds = new Map<number, number[]>();
  const seen = new Uint8Array(corners.length);
  const claim = (corner: number): boolean => seen[corner] === 0 && (seen[corner] = 1) === 1;
  for (let corner = 0; corner < corners.length; corner++) {
    if (seen[corner]) continue;
    const vertex = corners[corner];
    if (seeds[vertex] === NONE) seeds[vertex] = corner;
    else append(furtherSeeds, vertex, corner);
    walkFan(corners, opposites, corner, claim);
  }
  return { edges: listEdges(opposites), seeds, furtherSeeds };
}

/** A ring ascends, so its one step down lands on its lowest half-edge. */
export function listEdges(opposites: Int32Array): Uint32Array {
  const edges = new Uint32Array(opposites.length);
  let count = 0;
  for (let h = 0; h < opposites.length; h++)
    if (opposites[h] < h) edges[count++] = opposites[h] === NONE ? h : opposites[h];
  return edges.slice(0, count).sort();
}
