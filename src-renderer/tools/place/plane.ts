import type { EntityReference } from '../../../src-kernel/history/fields.ts';
import type { Vec3 } from '../../../src-kernel/math/vec3.ts';
import type { Entity, EntityKind } from '../../state/entity.ts';
import type { Amount } from '../../state/units.ts';

/** As a step keeps it. */
export type Plane = ({ origin: Vec3; normal: Vec3 } | { face: EntityReference }) & { xAxis?: Vec3; offset?: Amount };

/** Each is seen with its x to the right, as the view cube's face of that name shows it. */
export const BASE_PLANES: Readonly<Record<string, { origin: Vec3; normal: Vec3; xAxis: Vec3 }>> = {
  Top: { origin: [0, 0, 0], normal: [0, 0, 1], xAxis: [1, 0, 0] },
  Front: { origin: [0, 0, 0], normal: [0, -1, 0], xAxis: [1, 0, 0] },
  Right: { origin: [0, 0, 0], normal: [1, 0, 0], xAxis: [0, 1, 0] },
};

export const referenceTo = ({ part, id }: Entity): EntityReference => ({ body: part, id });

export const entityFrom = (kind: EntityKind, { body, id }: EntityReference): Entity => ({ kind, part: body, id });

/** A face's plane, with its x level wherever the face is not. */
export function planeOnFace(face: Entity): Plane {
  const [x, y] = face.normal ?? [0, 0];
  const level = Math.hypot(x, y);
  return { face: referenceTo(face), xAxis: level > 1e-3 ? [-y / level, x / level, 0] : undefined };
}
