import type { Vec2 } from '../../math/vec2.ts';
import { addScaled, along, dot, length, reject, scale, sub, type Vec3 } from '../../math/vec3.ts';
import type { Surface } from '../surface.ts';
import type { Cone } from '../surfaces/cone.ts';
import type { Cylinder } from '../surfaces/cylinder.ts';
import type { Sphere } from '../surfaces/sphere.ts';
import type { Torus } from '../surfaces/torus.ts';

/**
 * How a point stands to a surface. Intersections treat every surface as the zero set of `height`,
 * which knows nothing of seams and poles.
 */
export interface Footing {
  /** The signed distance along `normal`, which is therefore its gradient. */
  readonly height: number;
  readonly normal: Vec3;
  /** How far the point lies past the rim of a bounded surface, which its tangent planes prolong. */
  readonly beyond: number;
  /** The foot's parameters where they had to be searched for: a hint for the next point. */
  readonly parameters: Vec2 | undefined;
}

export function isFreeform({ kind }: Surface): boolean {
  return kind !== 'plane' && kind !== 'cylinder' && kind !== 'cone' && kind !== 'sphere' && kind !== 'torus';
}

export function footingOn(surface: Surface, point: Vec3, near?: Footing): Footing {
  switch (surface.kind) {
    case 'plane':
      return exactly(along(point, surface.frame.origin, surface.frame.z), surface.frame.z);
    case 'cylinder':
    case 'cone':
    case 'sphere':
    case 'torus':
      return footingOnRound(surface, point);
    default: {
      const parameters = surface.invert(point, near?.parameters);
      const normal = surface.normal(parameters[0], parameters[1]);
      const offset = sub(point, surface.point(parameters[0], parameters[1]));
      return { height: dot(offset, normal), normal, beyond: length(reject(offset, normal)), parameters };
    }
  }
}

/** Never more than the true distance, and zero only where that is. */
export const clearanceOf = ({ height, beyond }: Footing): number => Math.sqrt(height * height + beyond * beyond);

/** Whether two feet are so few knot spans apart that no ripple of the surface can hide between them. */
export function areNeighbours(surface: Surface, a: Footing, b: Footing): boolean {
  if (!a.parameters || !b.parameters) return true;
  const shortWay = (from: number, to: number, period: number): [number, number] => {
    const [low, high] = from < to ? [from, to] : [to, from];
    return period && high - low > period / 2 ? [high, low + period * Math.ceil((high - low) / period)] : [low, high];
  };
  return (
    surface.uBreaks(...shortWay(a.parameters[0], b.parameters[0], surface.uPeriod)).length <= 4 &&
    surface.vBreaks(...shortWay(a.parameters[1], b.parameters[1], surface.vPeriod)).length <= 4
  );
}

const exactly = (height: number, normal: Vec3): Footing => ({ height, normal, beyond: 0, parameters: undefined });

/** In the half-plane through the axis, the surface is a line or a circle. */
function footingOnRound(surface: Cylinder | Cone | Sphere | Torus, point: Vec3): Footing {
  const { origin, x, z } = surface.frame;
  const offset = sub(point, origin);
  const level = dot(offset, z);
  const radial = addScaled(offset, z, -level);
  const radius = length(radial);
  const outward = radius > 1e-14 * Math.abs(level) ? scale(radial, 1 / radius) : x;
  if (surface.kind === 'cylinder') return exactly(radius - surface.radius, outward);
  if (surface.kind === 'cone') {
    const cos = 1 / Math.sqrt(1 + surface.slope * surface.slope);
    const height = (radius - surface.radius - surface.slope * level) * cos;
    return exactly(height, addScaled(scale(outward, cos), z, -surface.slope * cos));
  }
  const across = surface.kind === 'torus' ? radius - surface.tubeOffset : radius;
  const reach = Math.sqrt(across * across + level * level);
  const normal = reach > 0 ? addScaled(scale(outward, across / reach), z, level / reach) : outward;
  return exactly(reach - (surface.kind === 'torus' ? surface.minorRadius : surface.radius), normal);
}
