export type Vec2 = readonly [number, number];

export const add2 = (a: Vec2, b: Vec2): Vec2 => [a[0] + b[0], a[1] + b[1]];
export const sub2 = (a: Vec2, b: Vec2): Vec2 => [a[0] - b[0], a[1] - b[1]];
export const scale2 = (a: Vec2, k: number): Vec2 => [a[0] * k, a[1] * k];
export const dot2 = (a: Vec2, b: Vec2): number => a[0] * b[0] + a[1] * b[1];
export const cross2 = (a: Vec2, b: Vec2): number => a[0] * b[1] - a[1] * b[0];
export const length2 = (a: Vec2): number => Math.sqrt(dot2(a, a));
export const distance2 = (a: Vec2, b: Vec2): number => length2(sub2(a, b));
export const lerp2 = (a: Vec2, b: Vec2, t: number): Vec2 => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];

/** The zero vector stays zero. */
export const normalize2 = (a: Vec2): Vec2 => scale2(a, 1 / (length2(a) || 1));

/** A quarter turn counter-clockwise. */
export const leftOf = ([x, y]: Vec2): Vec2 => [-y, x];

/** The counter-clockwise turn from `a` to `b`, in (-π, π]. */
export const turnBetween = (a: Vec2, b: Vec2): number => Math.atan2(cross2(a, b), dot2(a, b));

export const polar = (center: Vec2, radius: number, angle: number): Vec2 => [
  center[0] + radius * Math.cos(angle),
  center[1] + radius * Math.sin(angle),
];

/** The share of the way from `a` to `b` at which their line is nearest to `point`. */
export const shareAlong = (a: Vec2, b: Vec2, point: Vec2): number =>
  dot2(sub2(point, a), sub2(b, a)) / (distance2(a, b) ** 2 || 1);
