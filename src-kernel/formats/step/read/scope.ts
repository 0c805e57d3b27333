import type { Vec3 } from '../../../math/vec3.ts';
import { STEP_LIMITS } from '../limits.ts';
import type { Entity } from '../syntax/entity.ts';
import type { Units } from './units.ts';

/** What a curve or surface is read within. */
export interface Scope {
  readonly units: Units;
  /** Points that the curve is wanted between, which bound it where it has no ends of its own. */
  readonly ends?: readonly Vec3[];
  /** Whether this is the basis of an offset surface. */
  readonly isOffset?: boolean;
  readonly nesting?: Nesting;
}

interface Nesting {
  readonly depth: number;
  /** Shared by all that one outermost entity reaches, since reuse can make that grow as a power of the depth. */
  readonly visits: { count: number };
}

/** The scope of the geometry that `entity` is defined by. */
export function within(scope: Scope, entity: Entity): Scope {
  const { depth, visits } = scope.nesting ?? { depth: 0, visits: { count: 0 } };
  if (depth >= STEP_LIMITS.geometryDepth || ++visits.count > 4 * STEP_LIMITS.curveSegments) {
    throw entity.error('is defined by itself, or by too many other curves and surfaces');
  }
  return { ...scope, nesting: { depth: depth + 1, visits } };
}
