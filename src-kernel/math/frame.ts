import { KernelError } from './error.ts';
import { ANGULAR_TOLERANCE } from './tolerance.ts';
import {
  along,
  cross,
  length,
  normalize,
  ORIGIN,
  perpendicular,
  reject,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  type Vec3,
} from './vec3.ts';

/** Right-handed and orthonormal. */
export interface Frame {
  readonly origin: Vec3;
  readonly x: Vec3;
  readonly y: Vec3;
  readonly z: Vec3;
}

export const WORLD: Frame = { origin: ORIGIN, x: X_AXIS, y: Y_AXIS, z: Z_AXIS };

/** The frame whose z is `axis` and whose x is as near `xHint` as it can be. Neither need have unit length. */
export function makeFrame(origin: Vec3, axis: Vec3, xHint?: Vec3): Frame {
  if (!(length(axis) > 0)) throw new KernelError('An axis or normal has no length.', origin);
  const z = normalize(axis);
  const square = xHint ? reject(normalize(xHint), z) : ORIGIN;
  const x = length(square) > ANGULAR_TOLERANCE ? normalize(square) : perpendicular(z);
  return { origin, x, y: cross(z, x), z };
}

export function toWorld({ origin, x, y, z }: Frame, a: number, b: number, c = 0): Vec3 {
  return [
    origin[0] + a * x[0] + b * y[0] + c * z[0],
    origin[1] + a * x[1] + b * y[1] + c * z[1],
    origin[2] + a * x[2] + b * y[2] + c * z[2],
  ];
}

export function toLocal({ origin, x, y, z }: Frame, point: Vec3): Vec3 {
  return [along(point, origin, x), along(point, origin, y), along(point, origin, z)];
}

export function directionToWorld({ x, y, z }: Frame, a: number, b: number, c = 0): Vec3 {
  return [a * x[0] + b * y[0] + c * z[0], a * x[1] + b * y[1] + c * z[1], a * x[2] + b * y[2] + c * z[2]];
}

export function directionToLocal({ x, y, z }: Frame, direction: Vec3): Vec3 {
  return [along(direction, ORIGIN, x), along(direction, ORIGIN, y), along(direction, ORIGIN, z)];
}

/** Writes a vector given in the frame into `out`. With `weight` 1 it is a point, and with 0 a direction. */
export function writeInFrame(
  out: Float64Array,
  at: number,
  { origin, x, y, z }: Frame,
  a: number,
  b: number,
  c: number,
  weight: 0 | 1,
): void {
  out[at] = weight * origin[0] + a * x[0] + b * y[0] + c * z[0];
  out[at + 1] = weight * origin[1] + a * x[1] + b * y[1] + c * z[1];
  out[at + 2] = weight * origin[2] + a * x[2] + b * y[2] + c * z[2];
}
