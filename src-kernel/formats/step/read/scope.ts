import type { Vec3 } from '../../../math/vec3.ts';
import { STEP_LIMITS } from '../limits.ts';
import type { Entity } from '../syntax/entity.ts';
import type { Units } from './units.ts';

/** What a curve or surface is read within. */
export interface Scope {
  readonly units: Units;
  /** Points that the curve is wanted between, which bound it where it has no ends of its own. */
  readonly ends?: readonly Vec3[];
  /** Whether the face that the surface is wanted for has an edge on both sides. */
  readonly hasSeam?: boolean;
  /** Whether this is the basis of an offset surface. */
  readonly isOffset?: boolean;
  /** How many curves and surfaces are defined by this one. */
  readonly depth?: number;
}

/** The scope of the geometry that `entity` is defined by. */
export function within(scope: Scope, entity: Entity): Scope {
  const depth = (scope.depth ?? 0) + 1;
  if (depth > STEP_LIMITS.geometryDepth) throw entity.error('is defined by itself, or by too many others in turn');
  return { ...scope, depth };
}
