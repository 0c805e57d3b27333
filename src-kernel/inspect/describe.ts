/** What a face, edge or vertex is, in the terms of a drawing. */
import type { Edge, Face } from '../body/body.ts';
import { edgeLength } from '../body/entities.ts';
import { faceArea } from '../body/face-integrals.ts';
import type { Curve } from '../geometry/curve.ts';
import type { Surface } from '../geometry/surface.ts';
import { degrees } from '../math/scalar.ts';
import { negate, type Vec3 } from '../math/vec3.ts';
import type { Entity } from './distance.ts';

export interface Description {
  /** Its curve's or its surface's. */
  readonly kind: Curve['kind'] | Surface['kind'] | 'point';
  readonly length?: number;
  readonly area?: number;
  /** A vertex's place, or the centre of what is round. */
  readonly center?: Vec3;
  /** A point of a plane, of a line or of an axis. */
  readonly origin?: Vec3;
  /** A plane's outward normal, a line's direction, or an axis. */
  readonly direction?: Vec3;
  readonly radius?: number;
  /** A torus's tube, or an ellipse's second radius. */
  readonly minorRadius?: number;
  /** In degrees: an arc's sweep, or the whole angle at a cone's apex. */
  readonly angle?: number;
  readonly degrees?: readonly number[];
  readonly ends?: readonly [Vec3, Vec3];
}

export function describeEntity(entity: Entity): Description {
  if ('point' in entity) return { kind: 'point', center: entity.point };
  if ('surface' in entity) return { kind: entity.surface.kind, area: faceArea(entity), ...surfaceFacts(entity) };
  const { curve, start, end } = entity;
  const ends = start && end && ([start.point, end.point] as const);
  return { kind: curve.kind, length: edgeLength(entity), ends, ...curveFacts(entity) };
}

function curveFacts({ curve, from, to }: Edge): Partial<Description> {
  if (curve.kind === 'line') return { origin: curve.point(from), direction: curve.direction };
  if (curve.kind === 'spline') return { degrees: [curve.degree] };
  if (curve.kind !== 'circle' && curve.kind !== 'ellipse') return {};
  const { origin, z } = curve.frame;
  const round = { center: origin, origin, direction: z, radius: curve.xRadius };
  return curve.kind === 'circle' ? { ...round, angle: degrees(to - from) } : { ...round, minorRadius: curve.yRadius };
}

function surfaceFacts({ surface, reversed }: Face): Partial<Description> {
  if (surface.kind === 'spline') return { degrees: [surface.uDegree, surface.vDegree] };
  if (!('frame' in surface)) return {};
  const { origin, z: direction } = surface.frame;
  switch (surface.kind) {
    case 'plane':
      return { origin, direction: reversed ? negate(direction) : direction };
    case 'cylinder':
      return { origin, direction, radius: surface.radius };
    case 'cone':
      return { origin, direction, angle: degrees(2 * Math.abs(surface.halfAngle)) };
    case 'sphere':
      return { center: origin, radius: surface.radius };
    case 'torus':
      return { center: origin, origin, direction, radius: surface.majorRadius, minorRadius: surface.minorRadius };
    case 'revolution':
      return { origin, direction };
  }
}
