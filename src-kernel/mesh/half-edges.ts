/** Triangle `t` owns half-edges `3t`, `3t + 1` and `3t + 2`. Each is stored as its apex, the corner that it faces. */

/** The opposite of a half-edge on the boundary. */
export const NONE = -1;

export const triangleOf = (halfEdge: number): number => (halfEdge / 3) | 0;
export const next = (halfEdge: number): number => (halfEdge % 3 === 2 ? halfEdge - 2 : halfEdge + 1);
export const previous = (halfEdge: number): number => (halfEdge % 3 === 0 ? halfEdge + 2 : halfEdge - 1);

/**
 * The paper's Algorithm 1, with a counting sort by lower vertex in place of its map. The half-edges of one edge are
 * linked in a ring, in ascending order: two are each other's opposite, and more make a singular edge.
 */
export function buildOpposites(corners: Uint32Array, vertexCount: number): Int32Array {
  const starts = new Uint32Array(vertexCount + 2);
  for (let h = 0; h < corners.length; h++) starts[Math.min(corners[next(h)], corners[previous(h)]) + 2]++;
  for (let v = 2; v < starts.length; v++) starts[v] += starts[v - 1];
  const sorted = new Uint32Array(corners.length);
  for (let h = 0; h < corners.length; h++) sorted[starts[Math.min(corners[next(h)], corners[previous(h)]) + 1]++] = h;

  const opposites = new Int32Array(corners.length).fill(NONE);
  const latest = new Int32Array(vertexCount).fill(NONE);
  for (let low = 0; low < vertexCount; low++) {
    for (let i = starts[low]; i < starts[low + 1]; i++) {
      const h = sorted[i];
      const high = Math.max(corners[next(h)], corners[previous(h)]);
      if (latest[high] >= starts[low]) {
        const last = sorted[latest[high]];
        opposites[h] = opposites[last] === NONE ? last : opposites[last];
        opposites[last] = h;
      }
      latest[high] = i;
    }
  }
  return opposites;
}
