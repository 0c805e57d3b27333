/** The mesh edges inside curved faces. One is on the silhouette when only one of its two triangles faces the eye. */
import type { DisplayMesh } from '../../../src-main/session/views.ts';

export interface Folds {
  /** Two vertices a fold. */
  readonly ends: Uint32Array;
  /** Eight numbers a fold: the planes of its two triangles. */
  readonly planes: Float32Array;
}

const FLAT = 1 - 1e-9;

export function foldsOf({ positions, triangles, faceStarts, faceBoundsMaterial }: DisplayMesh): Folds {
  const isSkin = new Uint8Array(triangles.length / 3);
  faceBoundsMaterial.forEach((flag, face) => isSkin.fill(flag, faceStarts[face], faceStarts[face + 1]));
  const planes = planesOf(positions, triangles);
  const ends: number[] = [];
  const pairs: number[] = [];
  // Half-edges are chained by their lower vertex, so each one's twin is found in a short list.
  const newest = new Int32Array(positions.length / 3).fill(-1);
  const older = new Int32Array(triangles.length);
  const upper = new Uint32Array(triangles.length);
  for (let h = 0; h < triangles.length; h++) {
    const [a, b] = [triangles[h], triangles[h % 3 === 2 ? h - 2 : h + 1]];
    const low = Math.min(a, b);
    upper[h] = Math.max(a, b);
    let twin = newest[low];
    while (twin >= 0 && upper[twin] !== upper[h]) twin = older[twin];
    older[h] = newest[low];
    newest[low] = h;
    if (twin < 0) continue;
    const [p, q] = [4 * Math.floor(h / 3), 4 * Math.floor(twin / 3)];
    const cosine = planes[p] * planes[q] + planes[p + 1] * planes[q + 1] + planes[p + 2] * planes[q + 2];
    if (!(cosine < FLAT)) continue;
    // On a solid's skin, a valley that is seen edge-on is always behind the material beside it.
    const apex = 3 * triangles[h % 3 === 0 ? h + 2 : h - 1];
    const rise =
      planes[q] * positions[apex] + planes[q + 1] * positions[apex + 1] + planes[q + 2] * positions[apex + 2];
    if (isSkin[p / 4] && rise + planes[q + 3] > 0) continue;
    ends.push(a, b);
    pairs.push(p, q);
  }
  const paired = new Float32Array(4 * pairs.length);
  for (let k = 0; k < paired.length; k++) paired[k] = planes[pairs[k >> 2] + (k & 3)];
  return { ends: Uint32Array.from(ends), planes: paired };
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
