import { solveDense } from '../math/linear.ts';
import type { Vec3 } from '../math/vec3.ts';

/** The coefficients that best give each row's last entry from its others. Those left undecided come out small. */
export function leastSquares(rows: readonly (readonly number[])[]): Float64Array | undefined {
  const n = rows[0].length - 1;
  const matrix = new Array<number>(n * n).fill(0);
  const rhs = new Array<number>(n).fill(0);
  for (const row of rows) {
    for (let i = 0; i < n; i++) {
      rhs[i] += row[i] * row[n];
      for (let j = 0; j < n; j++) matrix[i * n + j] += row[i] * row[j];
    }
  }
  for (let i = 0; i < n * n; i += n + 1) matrix[i] += 1e-12 * matrix[i] + 1e-30;
  return solveDense(matrix, rhs);
}

/** The principal directions of some vectors, from the one along which they spread least, by Jacobi's rotations. */
export function principalDirections(vectors: readonly Vec3[]): Vec3[] {
  const m = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (const v of vectors) for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) m[3 * i + j] += v[i] * v[j];
  const axes = [1, 0, 0, 0, 1, 0, 0, 0, 1];
  for (let turn = 0; turn < 15; turn++) {
    const p = turn % 3;
    const q = (turn + 1) % 3;
    if (Math.abs(m[3 * p + q]) <= 1e-16 * (m[4 * p] + m[4 * q])) continue;
    const angle = 0.5 * Math.atan((2 * m[3 * p + q]) / (m[4 * p] - m[4 * q]));
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let k = 0; k < 3; k++) rotate(m, 3 * p + k, 3 * q + k, cos, sin);
    for (let k = 0; k < 3; k++) rotate(m, 3 * k + p, 3 * k + q, cos, sin);
    for (let k = 0; k < 3; k++) rotate(axes, 3 * p + k, 3 * q + k, cos, sin);
  }
  return [0, 1, 2].sort((a, b) => m[4 * a] - m[4 * b]).map((i) => [axes[3 * i], axes[3 * i + 1], axes[3 * i + 2]]);
}

function rotate(values: number[], i: number, j: number, cos: number, sin: number): void {
  const first = values[i];
  values[i] = cos * first + sin * values[j];
  values[j] = cos * values[j] - sin * first;
}
