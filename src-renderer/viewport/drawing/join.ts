/** Joins the arrays of several parts into one, in the world's coordinates. */
import type { Matrix4 } from 'three';
import { sumOf } from '../../../src-kernel/math/collections.ts';

/** `w` is 1 for points and 0 for directions. */
export function joinPlaced(runs: readonly ArrayLike<number>[], matrices: readonly Matrix4[], w: 0 | 1): Float32Array {
  const joined = new Float32Array(sumOf(runs, ({ length }) => length));
  let at = 0;
  for (const [i, run] of runs.entries()) {
    const [xx, xy, xz, , yx, yy, yz, , zx, zy, zz, , ox, oy, oz] = matrices[i].elements;
    for (let k = 0; k < run.length; k += 3) {
      const x = run[k];
      const y = run[k + 1];
      const z = run[k + 2];
      joined[at++] = xx * x + yx * y + zx * z + ox * w;
      joined[at++] = xy * x + yy * y + zy * z + oy * w;
      joined[at++] = xz * x + yz * y + zz * z + oz * w;
    }
  }
  return joined;
}

/** Each run counts into its own array of `vertices`, which has `stride` numbers a vertex. */
export function joinIndices(
  runs: readonly Uint32Array[],
  vertices: readonly Float32Array[],
  stride: number,
): Uint32Array {
  const joined = new Uint32Array(sumOf(runs, ({ length }) => length));
  let [at, first] = [0, 0];
  for (const [i, run] of runs.entries()) {
    for (let k = 0; k < run.length; k++) joined[at++] = first + run[k];
    first += vertices[i].length / stride;
  }
  return joined;
}
