/** Surfaces in the file's own parameters, which only parameter curves and trimmed surfaces need. */
import { OffsetSurface } from '../../../geometry/surfaces/offset-surface.ts';
import { toWorld } from '../../../math/frame.ts';
import { rotation, transformPoint } from '../../../math/transform.ts';
import { addScaled, cross, normalize, sub, type Vec3 } from '../../../math/vec3.ts';
import type { Entity } from '../syntax/entity.ts';
import { readPath } from './curves.ts';
import { readFrame, readTransform, readVector } from './placements.ts';
import { within, type Scope } from './scope.ts';
import { readSplineSurface, SPLINE_SURFACES } from './splines.ts';

export type SurfaceMap = (u: number, v: number) => Vec3;

export function readSurfaceMap(entity: Entity, outer: Scope): SurfaceMap {
  const scope = within(outer, entity);
  const { units } = scope;
  if (SPLINE_SURFACES.has(entity.type)) {
    const surface = readSplineSurface(entity, units);
    return (u, v) => surface.point(u, v);
  }
  switch (entity.type) {
    case 'PLANE': {
      const frame = readFrame(entity.entity(1), units);
      return (u, v) => toWorld(frame, u * units.length, v * units.length);
    }
    case 'SURFACE_OF_LINEAR_EXTRUSION': {
      const { curve, parameter } = readPath(entity.entity(1), scope);
      const { direction, magnitude } = readVector(entity.entity(2), units);
      return (u, v) => addScaled(curve.point(parameter(u)), direction, v * magnitude);
    }
    case 'SURFACE_OF_REVOLUTION': {
      const { curve, parameter } = readPath(entity.entity(1), scope);
      const { origin, z } = readFrame(entity.entity(2), units);
      return (u, v) => transformPoint(rotation(origin, z, u * units.angle), curve.point(parameter(v)));
    }
    case 'RECTANGULAR_TRIMMED_SURFACE':
    case 'CURVE_BOUNDED_SURFACE':
      return readSurfaceMap(entity.entity(1), scope);
    case 'SURFACE_REPLICA': {
      const [parent, transform] = [readSurfaceMap(entity.entity(1), scope), readTransform(entity.entity(2), units)];
      return (u, v) => transformPoint(transform, parent(u, v));
    }
    case 'OFFSET_SURFACE':
      return readOffsetMap(entity, scope);
    default:
      return readRoundMap(entity, scope);
  }
}

function readRoundMap(entity: Entity, { units }: Scope): SurfaceMap {
  const size = (i: number): number => entity.number(i) * units.length;
  const turned = (meridian: (v: number) => [radius: number, height: number]): SurfaceMap => {
    const frame = readFrame(entity.entity(1), units);
    return (u, v) => {
      const [radius, height] = meridian(v);
      return toWorld(frame, radius * Math.cos(u * units.angle), radius * Math.sin(u * units.angle), height);
    };
  };
  const straight = (radius: number, slope: number): SurfaceMap =>
    turned((v) => [radius + slope * v * units.length, v * units.length]);
  const circular = (offset: number, radius: number): SurfaceMap =>
    turned((v) => [offset + radius * Math.cos(v * units.angle), radius * Math.sin(v * units.angle)]);
  switch (entity.type) {
    case 'CYLINDRICAL_SURFACE':
      return straight(size(2), 0);
    case 'CONICAL_SURFACE':
      return straight(size(2), Math.tan(entity.number(3) * units.angle));
    case 'SPHERICAL_SURFACE':
      return circular(0, size(2));
    case 'TOROIDAL_SURFACE':
    case 'DEGENERATE_TOROIDAL_SURFACE':
      return circular(size(2), size(3));
    default:
      throw entity.isNot('a surface');
  }
}

function readOffsetMap(entity: Entity, scope: Scope): SurfaceMap {
  let [basis, offset] = [entity, 0];
  for (let inner = scope; basis.type === 'OFFSET_SURFACE'; basis = basis.entity(1), inner = within(inner, basis)) {
    offset += basis.number(2) * scope.units.length;
  }
  if (SPLINE_SURFACES.has(basis.type)) {
    const surface = new OffsetSurface(readSplineSurface(basis, scope.units), offset);
    return (u, v) => surface.point(u, v);
  }
  // Differences multiply the cost of each point, so they are not taken of differences.
  const base = readSurfaceMap(basis, { ...scope, isOffset: true });
  if (scope.isOffset) throw entity.error('is an offset within another offset');
  const step = 1e-5;
  return (u, v) => {
    const normal = cross(sub(base(u + step, v), base(u - step, v)), sub(base(u, v + step), base(u, v - step)));
    return addScaled(base(u, v), normalize(normal), offset);
  };
}
