import { solveDense } from '../math/linear.ts';
import { add, cross, ORIGIN, perpendicular, readVec3, scale, type Vec3 } from '../math/vec3.ts';
import {
  ANGLE,
  centredOn,
  FREEDOMS,
  MAJOR,
  meridian,
  moved,
  offsetAt,
  RADIUS,
  SHIFT_X,
  SHIFT_Y,
  SHIFT_Z,
  TILT_X,
  TILT_Y,
  type Shape,
} from './shape.ts';

const MOST_STEPS = 30;
/** More points than this add little to a fit but its cost. */
const MOST_POINTS = 400;
/** A step that takes less than this share off the squared error shows that the fit has settled. */
const SETTLED = 0.02;

/** Some of a mesh's vertices. */
export interface Cloud {
  readonly positions: Float64Array;
  readonly vertices: readonly number[];
}

/** At most `most` of the items, from all along the list. The stride is irrational, so as not to follow a grid. */
export function thinned<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.floor(((i * 0.6180339887) % 1) * items.length)]);
}

export function centreOf({ positions, vertices }: Cloud): Vec3 {
  return scale(
    vertices.reduce((sum, v) => add(sum, readVec3(positions, 3 * v)), ORIGIN),
    1 / vertices.length,
  );
}

/** The distance to the farthest vertex, or to the first that is beyond `limit`. */
export function worstOffset(shape: Shape, { positions, vertices }: Cloud, limit = Infinity): number {
  let worst = 0;
  for (let i = 0; i < vertices.length && worst <= limit; i++) {
    const at = 3 * vertices[i];
    worst = Math.max(worst, Math.abs(offsetAt(shape, positions[at], positions[at + 1], positions[at + 2])));
  }
  return worst;
}

const rates = new Float64Array(8);

/** The least-squares problem for the distances, linearised in the shape's freedoms. */
export function normalEquations(
  shape: Shape,
  { positions, vertices }: Cloud,
): { matrix: number[]; rhs: number[]; error: number } {
  const freedoms = FREEDOMS[shape.kind];
  const n = freedoms.length;
  const matrix = new Array<number>(n * n).fill(0);
  const rhs = new Array<number>(n).fill(0);
  const { origin, axis } = shape;
  const x = perpendicular(axis);
  const y = cross(axis, x);
  let error = 0;
  for (const vertex of vertices) {
    const offset = offsetAt(shape, positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
    const { reach, height, outward, upward } = meridian;
    let cos = 0;
    let sin = 0;
    for (let k = 0; k < 3 && reach > 0; k++) {
      cos += ((positions[3 * vertex + k] - origin[k]) * x[k]) / reach;
      sin += ((positions[3 * vertex + k] - origin[k]) * y[k]) / reach;
    }
    rates[SHIFT_X] = -outward * cos;
    rates[SHIFT_Y] = -outward * sin;
    rates[SHIFT_Z] = -upward;
    rates[TILT_X] = (upward * reach - outward * height) * cos;
    rates[TILT_Y] = (upward * reach - outward * height) * sin;
    rates[RADIUS] = shape.kind === 'cone' ? -outward : -1;
    rates[ANGLE] = (reach - shape.radius) * upward - height * outward;
    rates[MAJOR] = -outward;
    for (let i = 0; i < n; i++) {
      const rate = rates[freedoms[i]];
      rhs[i] -= rate * offset;
      for (let j = 0; j <= i; j++) matrix[j * n + i] = matrix[i * n + j] += rate * rates[freedoms[j]];
    }
    error += offset * offset;
  }
  return { matrix, rhs, error };
}

/** The nearby shape of the same kind that best fits the vertices, by Levenberg and Marquardt's method. */
export function refit(start: Shape, { positions, vertices }: Cloud): Shape {
  const cloud = { positions, vertices: thinned(vertices, MOST_POINTS) };
  let shape = centredOn(start, centreOf(cloud));
  let system = normalEquations(shape, cloud);
  let damping = 1e-10;
  for (let step = 0; step < MOST_STEPS && damping < 1; step++) {
    const next = stepFrom(shape, system, damping);
    let trial = next && { shape: next, system: normalEquations(next, cloud) };
    // A small patch fits along a long curved valley. A step down it climbs the side, and a second comes back.
    if (trial && !(trial.system.error < system.error)) {
      const corrected = stepFrom(trial.shape, trial.system, damping);
      trial = corrected && { shape: corrected, system: normalEquations(corrected, cloud) };
    }
    if (trial && Math.abs(trial.system.error - system.error) <= SETTLED * system.error) {
      return trial.system.error < system.error ? trial.shape : shape;
    }
    if (trial && trial.system.error < system.error) {
      ({ shape, system } = trial);
      damping = Math.max(1e-12, damping / 100);
    } else damping *= 1000;
  }
  return shape;
}

function stepFrom(
  shape: Shape,
  { matrix, rhs }: { matrix: number[]; rhs: number[] },
  damping: number,
): Shape | undefined {
  const damped = matrix.slice();
  for (let i = 0; i < damped.length; i += rhs.length + 1) damped[i] += damping * damped[i] + Number.MIN_VALUE;
  const steps = solveDense(damped, rhs);
  return steps && moved(shape, steps);
}
