/** The mesh edges inside curved faces. One is on the silhouette when only one of its two triangles faces the eye. */
import type { DisplayMesh } from '../../../src-main/session/views.ts';

export interface Folds {
  /** Two vertices a fold. */
  readonly ends: Uint32Array;
  /** Eight numbers a fold: the planes of its two triangles. */
  readonly planes: Float32Array;
  /** Six numbers a segment. An imported mesh has no edges, so its sharp folds are drawn in their place. */
  readonly creases: readonly number[];
}

const FLAT = 1 - 1e-9;
const SHARP = Math.cos((35 * Math.PI) / 180);

const next = (h: number): number => (h % 3 === 2 ? h - 2 : h + 1);

export function foldsOf({ kind, positions, triangles, faceStarts, faceBoundsMaterial }: DisplayMesh): Folds {
  const planes = planesOf(positions, triangles);
  const twins = earlierTwins(triangles, firstAtSamePlace(positions));
  const [ends, pairs, creases]: number[][] = [[], [], []];
  faceBoundsMaterial.forEach((isSkin, face) => {
    for (let h = 3 * faceStarts[face]; h < 3 * faceStarts[face + 1]; h++) {
      if (twins[h] < 3 * faceStarts[face]) continue;
      const [p, q] = [4 * Math.floor(h / 3), 4 * Math.floor(twins[h] / 3)];
      const cosine = planes[p] * planes[q] + planes[p + 1] * planes[q + 1] + planes[p + 2] * planes[q + 2];
      if (!(cosine < FLAT)) continue;
      const [a, b, apex] = [triangles[h], triangles[next(h)], 3 * triangles[next(next(h))]];
      const rise =
        planes[q] * positions[apex] +
        planes[q + 1] * positions[apex + 1] +
        planes[q + 2] * positions[apex + 2] +
        planes[q + 3];
      if (kind === 'mesh' && cosine < SHARP) {
        creases.push(...positions.subarray(3 * a, 3 * a + 3), ...positions.subarray(3 * b, 3 * b + 3));
      } else if (!isSkin || rise <= 0) {
        // On a solid's skin, a valley that is seen edge-on is always behind the material beside it.
        ends.push(a, b);
        pairs.push(p, q);
      }
    }
  });
  const paired = new Float32Array(4 * pairs.length);
  for (let k = 0; k < paired.length; k++) paired[k] = planes[pairs[k >> 2] + (k & 3)];
  return { ends: Uint32Array.from(ends), planes: paired, creases };
}

/** Shading repeats the vertices of seams and creases. This finds, by hashing, the first copy of each. */
function firstAtSamePlace(p: Float32Array): Uint32Array {
  const bits = new Int32Array(p.buffer, p.byteOffset, p.length);
  const first = new Uint32Array(p.length / 3);
  const table = new Int32Array(2 * first.length + 1).fill(-1);
  const coincide = (a: number, b: number): boolean => p[a] === p[b] && p[a + 1] === p[b + 1] && p[a + 2] === p[b + 2];
  for (let vertex = 0, k = 0; k < p.length; vertex++, k += 3) {
    const hash =
      Math.imul(bits[k], 73856093) ^
      Math.imul(bits[k + 1] ^ (bits[k + 1] >>> 16), 19349663) ^
      Math.imul(bits[k + 2] >>> 8, 83492791);
    let slot = (hash >>> 0) % table.length;
    while (table[slot] >= 0 && !coincide(3 * table[slot], k)) slot = (slot + 1) % table.length;
    if (table[slot] < 0) table[slot] = vertex;
    first[vertex] = table[slot];
  }
  return first;
}

/** For each half-edge, the latest one before it between the same two places, or -1. */
function earlierTwins(triangles: Uint32Array, place: Uint32Array): Int32Array {
  const twins = new Int32Array(triangles.length);
  // Half-edges are chained by their lower vertex, so each one's twin is found in a short list.
  const newest = new Int32Array(place.length).fill(-1);
  const older = new Int32Array(triangles.length);
  const upper = new Uint32Array(triangles.length);
  for (let h = 0; h < triangles.length; h++) {
    const [a, b] = [place[triangles[h]], place[triangles[next(h)]]];
    const low = Math.min(a, b);
    upper[h] = Math.max(a, b);
    let twin = (older[h] = newest[low]);
    while (twin >= 0 && upper[twin] !== upper[h]) twin = older[twin];
    twins[h] = twin;
    newest[low] = h;
  }
  return twins;
}

/** A triangle of no area gets NaN, and so no folds. */
function planesOf(p: Float32Array, triangles: Uint32Array): Float64Array {
  const planes = new Float64Array((4 * triangles.length) / 3);
  for (let t = 0; 3 * t < triangles.length; t++) {
    const [a, b, c] = [3 * triangles[3 * t], 3 * triangles[3 * t + 1], 3 * triangles[3 * t + 2]];
    const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
    const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
    const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const size = Math.sqrt(x * x + y * y + z * z);
    planes[4 * t] = x / size;
    planes[4 * t + 1] = y / size;
    planes[4 * t + 2] = z / size;
    planes[4 * t + 3] = -(x * p[a] + y * p[a + 1] + z * p[a + 2]) / size;
  }
  return planes;
}
