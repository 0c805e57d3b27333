/** Faces seen edge-on, as segments with the air on their left. */
import { directionToLocal, toLocal, type Frame } from '../../math/frame.ts';
import { TAU } from '../../math/scalar.ts';
import { add2, dot2, scale2, type Vec2 } from '../../math/vec2.ts';
import { along, dot, type Vec3 } from '../../math/vec3.ts';
import { arcOver, distanceFromAxis, isParallel, isSquare, rangeOf, turnsAbout } from '../survey/directions.ts';
import type { SkinFace } from '../survey/skin.ts';
import { backwards, line, rotated, type Segment } from './outline.ts';

/** Whether a face is a plane or cylinder that runs along an axis. */
export function isWall({ plane, surface }: SkinFace, axis: Vec3): boolean {
  return plane ? isSquare(plane.normal, axis) : surface.kind === 'cylinder' && isParallel(surface.frame.z, axis);
}

/** A wall, or the stretch of it that some of its points span, seen down the frame's z axis. */
export function wallSection(frame: Frame, wall: SkinFace, points = wall.points): Segment {
  const seen = points.map((point): Vec2 => [along(point, frame.origin, frame.x), along(point, frame.origin, frame.y)]);
  const { surface, reversed } = wall;
  if (surface.kind === 'cylinder') {
    const [x, y] = toLocal(frame, surface.frame.origin);
    const arc = arcAbout([x, y], surface.radius, seen);
    return reversed ? arc : backwards(arc);
  }
  const [x, y] = directionToLocal(frame, wall.plane!.normal);
  const foot = scale2([x, y], dot2([x, y], seen[0]));
  const [from, to] = rangeOf(seen, (point) => dot2(point, [y, -x])).map((t) => add2(foot, scale2([y, -x], t)));
  return line(from, to);
}

/** The counter-clockwise arc of a circle that covers some points on it. */
function arcAbout(centre: Vec2, radius: number, points: readonly Vec2[]): Segment {
  const [first, last] = arcOver(points.map(([x, y]) => Math.atan2(y - centre[1], x - centre[0])));
  const [from, to] = [first, last].map((angle) => add2(centre, rotated([radius, 0], angle)));
  return { from, to, sweep: Math.min(last - first, TAU) };
}

/** Whether a face is turned about the frame's z axis, or is a plane square to it. */
export function hasMeridian(axis: Frame, face: SkinFace, near: number): boolean {
  return face.plane ? isParallel(face.plane.normal, axis.z) : turnsAbout(axis, face, near);
}

export const inMeridian = (axis: Frame, point: Vec3): Vec2 => [
  distanceFromAxis(axis, point),
  along(point, axis.origin, axis.z),
];

/** A face that `hasMeridian`, in the half-plane of radius and height. */
export function meridianOf(axis: Frame, { surface, reversed, plane, points }: SkinFace): Segment {
  const seen = points.map((point) => inMeridian(axis, point));
  if (surface.kind === 'torus' || surface.kind === 'sphere') {
    const [offset, radius] = surface.kind === 'torus' ? [surface.tubeOffset, surface.minorRadius] : [0, surface.radius];
    const arc = arcAbout([offset, along(surface.frame.origin, axis.origin, axis.z)], radius, seen);
    return reversed ? arc : backwards(arc);
  }
  const [low, high] = rangeOf(seen, ([, height]) => height);
  if (surface.kind === 'cylinder' || surface.kind === 'cone') {
    const flare = surface.kind === 'cone' ? surface.slope * Math.sign(dot(surface.frame.z, axis.z)) : 0;
    const base = along(surface.frame.origin, axis.origin, axis.z);
    const [from, to] = [low, high].map((z): Vec2 => [Math.max(0, surface.radius + flare * (z - base)), z]);
    return reversed ? line(from, to) : line(to, from);
  }
  const [from, to] = rangeOf(seen, ([radius]) => radius).map((radius): Vec2 => [radius, low]);
  return dot(plane!.normal, axis.z) > 0 ? line(from, to) : line(to, from);
}
