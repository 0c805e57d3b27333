import type { Vec3 } from './vec3.ts';

/** Points nearer than this many millimetres are one point, in a model of ordinary size. */
export const LINEAR_TOLERANCE = 1e-6;

/** Directions nearer than this many radians are parallel. */
export const ANGULAR_TOLERANCE = 1e-9;

/** How far, in millimetres, a fitted spline may stray from the curve or surface that it stands for. */
export const FIT_TOLERANCE = 1e-5;

/** A share of a length that rounding cannot reach, even through many operations. */
export const RELATIVE_TOLERANCE = 1e-10;

/** The linear tolerance where coordinates reach `size`: rounding grows with them. */
export const toleranceForSize = (size: number): number => Math.max(LINEAR_TOLERANCE, size * RELATIVE_TOLERANCE);

export function toleranceAt(point: Vec3): number {
  return toleranceForSize(Math.max(Math.abs(point[0]), Math.abs(point[1]), Math.abs(point[2])));
}

/** The gap below which a spline of this size closes or has a pole. Files round control points to about seven digits. */
export const closureTolerance = (size: number): number =>
  Math.min(1e-3 * size, Math.max(LINEAR_TOLERANCE, 1e-6 * size));
