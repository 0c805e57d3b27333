/** Comparisons of directions and axes, as loose as files' rounding makes necessary. */
import { RoundSurface } from '../../geometry/surfaces/round-surface.ts';
import type { Frame } from '../../math/frame.ts';
import { TAU, type Interval } from '../../math/scalar.ts';
import { cross, dot, length, reject, sub, type Vec3 } from '../../math/vec3.ts';
import { SAME_DIRECTION } from './flatten.ts';
import type { SkinFace } from './skin.ts';

export const isParallel = (a: Vec3, b: Vec3): boolean => length(cross(a, b)) < SAME_DIRECTION;
export const isSquare = (a: Vec3, b: Vec3): boolean => Math.abs(dot(a, b)) < SAME_DIRECTION;
export const isSameWay = (a: Vec3, b: Vec3): boolean => isParallel(a, b) && dot(a, b) > 0;

export const axesOf = ({ x, y, z }: Frame): Vec3[] => [x, y, z];
export const isAligned = (frame: Frame, direction: Vec3): boolean =>
  axesOf(frame).some((axis) => isParallel(axis, direction));

export function distinct(directions: readonly Vec3[], same = isParallel): Vec3[] {
  const kept: Vec3[] = [];
  for (const direction of directions) if (!kept.some((known) => same(known, direction))) kept.push(direction);
  return kept;
}

export const distanceFromAxis = ({ origin, z }: Frame, point: Vec3): number => length(reject(sub(point, origin), z));

export function roundSurfaceOf({ surface }: SkinFace): RoundSurface | undefined {
  return surface instanceof RoundSurface ? surface : undefined;
}

/** Whether a face is a cylinder, cone, sphere or torus about the frame's z axis. */
export function turnsAbout(axis: Frame, face: SkinFace, near: number): boolean {
  const frame = roundSurfaceOf(face)?.frame;
  if (!frame || distanceFromAxis(axis, frame.origin) > near) return false;
  return face.surface.kind === 'sphere' || isParallel(axis.z, frame.z);
}

export function rangeOf<Item>(items: Iterable<Item>, valueOf: (item: Item) => number): Interval {
  let [least, most] = [Infinity, -Infinity];
  for (const item of items) {
    const value = valueOf(item);
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** The shortest arc that holds all the angles, which lie within one turn. */
export function arcOver(angles: readonly number[]): Interval {
  const sorted = angles.toSorted((a, b) => a - b);
  let arc: Interval = [sorted[0], sorted[sorted.length - 1]];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i - 1] + TAU - sorted[i] < arc[1] - arc[0]) arc = [sorted[i], sorted[i - 1] + TAU];
  }
  return arc;
}

/** How far round an axis the faces reach, in radians: a full turn less their widest gap. */
export function turnCovered(axis: Frame, faces: readonly SkinFace[], near: number): number {
  const offsets = faces.flatMap(({ points }) => points.filter((point) => distanceFromAxis(axis, point) > near));
  const [from, to] = arcOver(
    offsets.map((point) => Math.atan2(dot(sub(point, axis.origin), axis.y), dot(sub(point, axis.origin), axis.x))),
  );
  return to - from;
}
