/** How a view moves. Z is up, and orbiting is a turntable about it. */
import { MathUtils, Matrix4, Quaternion, Vector3 } from 'three';
import type { Vec2 } from '../../src-kernel/math/vec2.ts';
import type { Vec3 } from '../../src-kernel/math/vec3.ts';

export interface Pose {
  /** The point in the middle of the view. */
  readonly target: Vector3;
  /** Takes x to the screen's right, y to its top and z towards the eye. */
  readonly rotation: Quaternion;
  /** How much of the world the view's height covers at the target. */
  readonly height: number;
}

export const HOME_DIRECTION: Vec3 = [0.8, -1.15, 0.85];

const RADIANS_PER_PIXEL = 0.008;
const [LEAST_HEIGHT, MOST_HEIGHT] = [1e-4, 1e10];
const UP = new Vector3(0, 0, 1);

/** The upright view from `direction`, or the one that has `right` to its right. */
export function rotationFacing(direction: Vec3, right?: Vec3): Quaternion {
  const z = new Vector3(...direction).normalize();
  const x = right ? new Vector3(...right) : UP.clone().cross(z);
  if (x.lengthSq() < 1e-12) x.set(1, 0, 0);
  const y = z.clone().cross(x.normalize());
  return new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(x, y, z));
}

export function orbited({ target, rotation, height }: Pose, [dx, dy]: Vec2, pivot: Vector3): Pose {
  const right = new Vector3(1, 0, 0).applyQuaternion(rotation);
  const upsideDown = new Vector3(0, 1, 0).applyQuaternion(rotation).z < -1e-6;
  const turn = new Quaternion()
    .setFromAxisAngle(UP, (upsideDown ? dx : -dx) * RADIANS_PER_PIXEL)
    .multiply(new Quaternion().setFromAxisAngle(right, -dy * RADIANS_PER_PIXEL));
  return {
    target: target.clone().sub(pivot).applyQuaternion(turn).add(pivot),
    rotation: turn.multiply(rotation).normalize(),
    height,
  };
}

export function panned(pose: Pose, [right, down]: Vec2): Pose {
  return { ...pose, target: new Vector3(-right, down, 0).applyQuaternion(pose.rotation).add(pose.target) };
}

/** Scales the view about `fixed`, which so stays where it is on the screen in either projection. */
export function zoomed(pose: Pose, factor: number, fixed: Vector3): Pose {
  const height = MathUtils.clamp(pose.height * factor, LEAST_HEIGHT, MOST_HEIGHT);
  return { ...pose, height, target: fixed.clone().lerp(pose.target, height / pose.height) };
}

export function blend(from: Pose, to: Pose, t: number): Pose {
  return {
    target: from.target.clone().lerp(to.target, t),
    rotation: from.rotation.clone().slerp(to.rotation, t),
    height: from.height * (to.height / from.height) ** t,
  };
}
