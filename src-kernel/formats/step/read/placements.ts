/** Points, directions and placements, in millimetres. What lies in a plane of parameters gains a z of 0. */
import { makeFrame, type Frame } from '../../../math/frame.ts';
import type { Transform } from '../../../math/transform.ts';
import { dot, length, normalize, scale, Z_AXIS, type Vec3 } from '../../../math/vec3.ts';
import { STEP_LIMITS } from '../limits.ts';
import type { Entity } from '../syntax/entity.ts';
import type { Units } from './units.ts';

function readTriple(entity: Entity, factor: number): Vec3 {
  const list = entity.list(1);
  const triple: Vec3 = [
    factor * list.number(0),
    factor * list.number(1),
    list.length > 2 ? factor * list.number(2) : 0,
  ];
  if (Math.abs(triple[0]) + Math.abs(triple[1]) + Math.abs(triple[2]) > STEP_LIMITS.coordinate) {
    throw entity.error(`has a coordinate beyond ${STEP_LIMITS.coordinate.toExponential()} mm, which is the limit`);
  }
  return triple;
}

export function readCartesianPoint(entity: Entity, units: Units): Vec3 {
  if (entity.type !== 'CARTESIAN_POINT') throw entity.isNot('a point');
  return readTriple(entity, units.length);
}

export function readDirection(entity: Entity): Vec3 {
  if (entity.type !== 'DIRECTION') throw entity.isNot('a direction');
  const direction = readTriple(entity, 1);
  if (!(length(direction) > 0)) throw entity.error('has no length');
  return normalize(direction);
}

/** A direction and the length that one unit of a parameter covers along it. */
export function readVector(entity: Entity, units: Units): { direction: Vec3; magnitude: number } {
  if (entity.type === 'DIRECTION') return { direction: readDirection(entity), magnitude: units.length };
  if (entity.type !== 'VECTOR') throw entity.isNot('a vector');
  const magnitude = entity.number(2) * units.length || units.length;
  return { direction: scale(readDirection(entity.entity(1)), Math.sign(magnitude)), magnitude: Math.abs(magnitude) };
}

const optionalDirection = (owner: Entity, i: number): Vec3 | undefined =>
  owner.isReference(i) ? readDirection(owner.entity(i)) : undefined;

export function readFrame(entity: Entity, units: Units): Frame {
  const isFlat = entity.type === 'AXIS2_PLACEMENT_2D';
  if (!isFlat && entity.type !== 'AXIS2_PLACEMENT_3D' && entity.type !== 'AXIS1_PLACEMENT')
    throw entity.isNot('a placement');
  const origin = readCartesianPoint(entity.entity(1), units);
  const axis = (isFlat ? undefined : optionalDirection(entity, 2)) ?? Z_AXIS;
  return makeFrame(origin, axis, optionalDirection(entity, isFlat ? 2 : 3) ?? [1, 0, 0]);
}

/** A placement, or a transformation operator, which may also scale and mirror. */
export function readTransform(entity: Entity, units: Units): Transform {
  if (entity.type !== 'CARTESIAN_TRANSFORMATION_OPERATOR_3D') return readFrame(entity, units);
  // Editions differ in how many names come first.
  const first = entity.length - 5;
  const [x, y, z] = [0, 1, 4].map((i) => optionalDirection(entity, first + i));
  const frame = makeFrame(readCartesianPoint(entity.entity(first + 2), units), z ?? Z_AXIS, x ?? [1, 0, 0]);
  const factor = entity.optionalNumber(first + 3) ?? 1;
  if (!(factor > 1e-9 && factor < 1e9)) throw entity.error('has an impossible scale');
  const handedness = y && dot(y, frame.y) < 0 ? -1 : 1;
  return {
    origin: frame.origin,
    x: scale(frame.x, factor),
    y: scale(frame.y, handedness * factor),
    z: scale(frame.z, factor),
  };
}

export function readSize(entity: Entity, i: number, units: Units): number {
  const size = entity.number(i) * units.length;
  if (!(size > 0 && size < STEP_LIMITS.coordinate)) throw entity.error(`has an impossible size, ${entity.number(i)}`);
  return size;
}
