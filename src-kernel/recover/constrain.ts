import { solveDense } from '../math/linear.ts';
import { normalEquations, thinned, type Cloud } from './fit.ts';
import type { Relation } from './relations.ts';
import { ANGLE, FREEDOMS, moved, TILT_X, TILT_Y, type Shape } from './shape.ts';

const STEPS = 4;
/** As shares of the model's size: the step of the difference quotients, and what counts as exactly zero. */
const NUDGE = 1e-7;
export const EXACT = 1e-11;
/** A condition that adds less than this to those before it only repeats them. */
const INDEPENDENCE = 1e-6;

export const violation = (relation: Relation, shape: Shape): number => Math.max(...relation(shape).map(Math.abs));

const inner = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/**
 * Given a shape that fits some vertices best, finds the one that fits them best among those in which relations hold
 * exactly; or nothing, if the relations conflict.
 */
export function constrainer(
  best: Shape,
  cloud: Cloud,
  size: number,
): (relations: readonly Relation[]) => Shape | undefined {
  const n = FREEDOMS[best.kind].length;
  // Every unknown is a length: an angle is measured by how far it moves a point across the model.
  const units = FREEDOMS[best.kind].map((freedom) => ([TILT_X, TILT_Y, ANGLE].includes(freedom) ? 1 / size : 1));
  const { matrix } = normalEquations(best, { ...cloud, vertices: thinned(cloud.vertices, 200) });
  const stiffness = (i: number, j: number): number => matrix[i * n + j] * units[i] * units[j] + (i === j ? 1e-14 : 0);
  const shapeAt = (change: readonly number[]): Shape =>
    moved(
      best,
      change.map((x, i) => x * units[i]),
    );

  return (relations) => {
    const residualsAt = (change: readonly number[]): number[] => {
      const shape = shapeAt(change);
      return relations.flatMap((relation) => relation(shape));
    };
    let change = new Array<number>(n).fill(0);
    for (let step = 0; step < STEPS; step++) {
      const conditions = independent(linearise(residualsAt, change, NUDGE * size), n);
      const count = n + conditions.length;
      const system = Array.from({ length: count * count }, (_, at) => {
        const [low, high] = [Math.floor(at / count), at % count].sort((a, b) => a - b);
        return high < n ? stiffness(low, high) : low < n ? conditions[high - n][low] : 0;
      });
      const solution = solveDense(system, [...change.map(() => 0), ...conditions.map((row) => row[n])]);
      if (!solution) return undefined;
      change = [...solution.subarray(0, n)];
      const worst = Math.max(...residualsAt(change).map(Math.abs));
      if (worst <= EXACT * size * (step < STEPS - 1 ? 1e-3 : 1)) return shapeAt(change);
    }
    return undefined;
  };
}

/** For each residual, its gradient and then the value that the gradient's product with the unknowns must take. */
function linearise(residualsAt: (x: readonly number[]) => number[], at: readonly number[], nudge: number): number[][] {
  const nudged = (i: number, by: number): number[] => residualsAt(at.map((x, j) => (i === j ? x + by : x)));
  const columns = at.map((_, i) => [nudged(i, nudge), nudged(i, -nudge)]);
  return residualsAt(at).map((residual, row) => {
    const gradient = columns.map(([ahead, behind]) => (ahead[row] - behind[row]) / (2 * nudge));
    return [...gradient, inner(gradient, at) - residual];
  });
}

/** Gram and Schmidt's process on the first `n` entries, which drops the conditions that others imply. */
function independent(rows: readonly number[][], n: number): number[][] {
  const kept: number[][] = [];
  for (let row of rows) {
    for (const earlier of kept) {
      const overlap = inner(row.slice(0, n), earlier);
      row = row.map((x, i) => x - overlap * earlier[i]);
    }
    const norm = Math.hypot(...row.slice(0, n));
    if (norm > INDEPENDENCE) kept.push(row.map((x) => x / norm));
  }
  return kept;
}
