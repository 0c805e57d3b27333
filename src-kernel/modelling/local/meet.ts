import type { Curve } from '../../geometry/curve.ts';
import type { Surface } from '../../geometry/surface.ts';
import { solveDense } from '../../math/linear.ts';
import {
  add,
  addScaled,
  along,
  cross,
  length,
  ORIGIN,
  perpendicular,
  readVec3,
  scale,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  type Vec3,
} from '../../math/vec3.ts';

/** How far a point is from where it should be, along a unit direction. */
export interface Miss {
  readonly gap: number;
  readonly direction: Vec3;
}

export type Condition = (point: Vec3) => readonly Miss[];

/** Enough to keep a point from sliding along tangent surfaces, and too little to slow it between any others. */
const DAMPING = 1e-7;

/** To lie `height` along a surface's normal from it. */
export function onSurface(surface: Surface, height = 0): Condition {
  return (point) => {
    const uv = surface.invert(point);
    const direction = surface.normal(...uv);
    return [{ gap: along(point, surface.point(...uv), direction) - height, direction }];
  };
}

export function onCurve(curve: Curve): Condition {
  return (point) => {
    const t = curve.invert(point);
    const across = perpendicular(curve.tangent(t));
    return [across, cross(curve.tangent(t), across)].map((direction) => ({
      gap: along(point, curve.point(t), direction),
      direction,
    }));
  };
}

/** The point near `start` that best meets every condition, and by how much it still fails the worst. */
export function meet(conditions: readonly Condition[], start: Vec3): { point: Vec3; gap: number } {
  let point = start;
  for (let round = 0; ; round++) {
    const misses = conditions.flatMap((condition) => condition(point));
    const rows = [X_AXIS, Y_AXIS, Z_AXIS].flatMap((axis, k) =>
      misses.reduce((row, { direction }) => addScaled(row, direction, direction[k]), scale(axis, DAMPING)),
    );
    const pull = misses.reduce((sum, { gap, direction }) => addScaled(sum, direction, -gap), ORIGIN);
    const step = readVec3(solveDense(rows, pull) ?? ORIGIN, 0);
    if (round === 40 || length(step) < 1e-13 * (1 + length(point))) {
      return { point: add(point, step), gap: Math.max(...misses.map(({ gap }) => Math.abs(gap))) };
    }
    point = add(point, step);
  }
}
