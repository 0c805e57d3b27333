import { KernelError } from '../math/error.ts';
import { radians } from '../math/scalar.ts';

export interface FacetTolerances {
  /** The greatest distance between surface and mesh, in millimetres. By default 0.1% of the body's diagonal. */
  readonly chord?: number;
  /** The greatest turn of the normal along a mesh edge, in degrees. By default 20. */
  readonly angle?: number;
  /** The greatest length of a mesh edge, in millimetres. By default there is none. */
  readonly longestEdge?: number;
  /** Tolerances that need more triangles than this are refused. By default ten million. */
  readonly triangleLimit?: number;
}

/** The tolerances as the faceter works to them. */
export interface Limits {
  readonly chord: number;
  /** In radians. */
  readonly angle: number;
  readonly longestEdge: number;
}

export const DEFAULT_ANGLE = 20;
export const DEFAULT_CHORD_SHARE = 1e-3;
export const DEFAULT_TRIANGLE_LIMIT = 10_000_000;

/** Beyond this a step could pass for a jump across a seam, so a wider angle gives the same mesh. */
const WIDEST_ANGLE = 60;

/** Edges and seams keep to this share of the chord, which leaves the triangles on them some room. */
export const BOUNDARY_SHARE = 0.92;

/** A measure over its limit that still passes, so that 18 steps of 20 degrees go round a circle. */
export const FULL_STRAIN = 1 + 1e-6;

export function makeLimits(chord: number, angle: number, longestEdge: number): Limits {
  if (!(chord > 0)) throw new KernelError('The chord tolerance must be greater than zero.');
  if (!(angle > 0)) throw new KernelError('The angle tolerance must be greater than zero.');
  if (!(longestEdge > 0)) throw new KernelError('The longest edge must be greater than zero.');
  return { chord, angle: radians(Math.min(angle, WIDEST_ANGLE)), longestEdge };
}

/** Limits that allow only a share of the strain. */
export function scaledLimits({ chord, angle, longestEdge }: Limits, share: number): Limits {
  return { chord: chord * share * share, angle: angle * share, longestEdge: longestEdge * share };
}

/** On a curve or surface of the given size, a detail shorter than this is not held to the angle tolerance. */
export const flawSize = (size: number, limits: Limits): number =>
  Math.min(limits.chord / 50, (size * limits.angle) / 100);

export function sameLimits(a: Limits, b: Limits): boolean {
  return a.chord === b.chord && a.angle === b.angle && a.longestEdge === b.longestEdge;
}

/** The fewest pieces that bring a strain within its limit. */
export const piecesFor = (strain: number): number => Math.max(1, Math.ceil(strain / FULL_STRAIN));

export function tooManyTriangles(limit: number): KernelError {
  return new KernelError(
    `These tolerances need more than ${limit.toLocaleString('en')} triangles. Allow a larger chord, angle or longest edge.`,
  );
}
