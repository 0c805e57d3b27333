import type { Face } from '../../body/body.ts';
import { Ellipse } from '../../geometry/curves/ellipse.ts';
import { Line } from '../../geometry/curves/line.ts';
import type { SplineCurve } from '../../geometry/curves/spline-curve.ts';
import { type Arc, wholeArc } from '../../geometry/intersect/arc.ts';
import { toSpline } from '../../geometry/spline/convert.ts';
import type { Surface } from '../../geometry/surface.ts';
import { Plane } from '../../geometry/surfaces/plane.ts';
import { transformRange } from '../../geometry/surfaces/profile.ts';
import { KernelError } from '../../math/error.ts';
import { makeFrame } from '../../math/frame.ts';
import { ANGULAR_TOLERANCE } from '../../math/tolerance.ts';
import { transformPoint, transformVector } from '../../math/transform.ts';
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  ORIGIN,
  scale,
  sub,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  type Vec3,
} from '../../math/vec3.ts';
import type { Affine, Station } from '../leg.ts';

function byColumn(column: (key: keyof Affine) => Vec3): Affine {
  return { origin: column('origin'), x: column('x'), y: column('y'), z: column('z') };
}

/** The affine map that agrees with an affine function. */
export function affineOf(map: (point: Vec3) => Vec3): Affine {
  const origin = map(ORIGIN);
  return { origin, x: sub(map(X_AXIS), origin), y: sub(map(Y_AXIS), origin), z: sub(map(Z_AXIS), origin) };
}

export const blend = (a: Affine, b: Affine, share: number): Affine => byColumn((key) => lerp(a[key], b[key], share));

/** The displacement of each point between two maps, turned back by `undo`. */
export const flowBetween = (a: Affine, b: Affine, undo: Affine): Affine =>
  byColumn((key) => transformVector(undo, sub(b[key], a[key])));

/** Moves each point along a direction onto a plane. */
export function projection(origin: Vec3, normal: Vec3, direction: Vec3): Affine {
  const flatten = (v: Vec3): Vec3 => addScaled(v, direction, -dot(v, normal) / dot(direction, normal));
  return { origin: sub(origin, flatten(origin)), x: flatten(X_AXIS), y: flatten(Y_AXIS), z: flatten(Z_AXIS) };
}

function keepsAngles({ x, y, z }: Affine): boolean {
  const size = dot(x, x);
  const errors = [dot(x, y), dot(y, z), dot(z, x), dot(y, y) - size, dot(z, z) - size];
  return errors.every((error) => Math.abs(error) <= ANGULAR_TOLERANCE * size);
}

export const straightArc = (a: Vec3, b: Vec3): Arc => ({ curve: Line.through(a, b), from: 0, to: distance(a, b) });

export const splineOf = ({ curve, from, to }: Arc): SplineCurve => toSpline(curve, from, to);

/** The image of an arc, of the simplest kind: a sheared circle is an ellipse. */
export function mapArc(map: Affine, arc: Arc): Arc {
  const { curve } = arc;
  if (keepsAngles(map)) {
    const [from, to] = transformRange(curve, [arc.from, arc.to], map);
    return { curve: curve.transformed(map), from, to };
  }
  if (curve.kind === 'line')
    return straightArc(transformPoint(map, curve.point(arc.from)), transformPoint(map, curve.point(arc.to)));
  if (curve.kind !== 'circle' && curve.kind !== 'ellipse') return wholeArc(splineOf(arc).transformed(map));
  // The images of the axes are conjugate diameters, and the new axes lie `phase` further round.
  const a = transformVector(map, scale(curve.frame.x, curve.xRadius));
  const b = transformVector(map, scale(curve.frame.y, curve.yRadius));
  const phase = Math.atan2(2 * dot(a, b), dot(a, a) - dot(b, b)) / 2;
  const major = addScaled(scale(a, Math.cos(phase)), b, Math.sin(phase));
  const minor = addScaled(scale(b, Math.cos(phase)), a, -Math.sin(phase));
  const frame = makeFrame(transformPoint(map, curve.frame.origin), cross(major, minor), major);
  return { curve: new Ellipse(frame, length(major), length(minor)), from: arc.from - phase, to: arc.to - phase };
}

function mapSurface(map: Affine, { surface }: Face): Surface {
  if (keepsAngles(map)) return surface.transformed(map);
  if (surface.kind !== 'plane')
    throw new KernelError('A curved face cannot be swept through a corner of a path that crosses itself.');
  const { origin, x, y } = surface.frame;
  return new Plane(makeFrame(transformPoint(map, origin), cross(transformVector(map, x), transformVector(map, y))));
}

export function stationAt(map: Affine): Station {
  return {
    point: (vertex) => transformPoint(map, vertex.point),
    arc: (edge) => mapArc(map, edge),
    surface: (face) => mapSurface(map, face),
  };
}
