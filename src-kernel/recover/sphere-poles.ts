import type { EdgeUse } from '../body/body.ts';
import { pointAlong } from '../geometry/intersect/arc.ts';
import { minBy } from '../math/collections.ts';
import { radians } from '../math/scalar.ts';
import { add, cross, dot, length, normalize, perpendicular, sub, type Vec3 } from '../math/vec3.ts';
import { thinned } from './fit.ts';
import { WORLD_AXES } from './relations.ts';
import type { Shape } from './shape.ts';

const SHARES = Array.from({ length: 16 }, (_, i) => i / 16);
/** An edge that comes nearer to a pole than this cosine swings wildly in the sphere's parameters. */
const NEAR_POLE = Math.cos(radians(15));

/**
 * A sphere may be given any axis. Its face is simplest, for us and for whoever reads our STEP, if its longest circle
 * is a parallel and no other edge passes near a pole.
 */
export function withPolesClear(sphere: Shape, uses: readonly EdgeUse[]): Shape {
  const edges = thinned(uses, 50).map(({ edge }) => edge);
  if (edges.length === 0) return sphere;
  const rim = edges.flatMap((edge) => SHARES.map((share) => normalize(sub(pointAlong(edge, share), sphere.origin))));
  const nearness = (axis: Vec3): number => rim.reduce((most, toward) => Math.max(most, Math.abs(dot(toward, axis))), 0);
  const parallels = edges
    .toSorted((a, b) => b.curve.length(b.from, b.to) - a.curve.length(a.from, a.to))
    .flatMap(({ curve }) => (curve.kind === 'circle' ? [curve.frame.z] : []));
  if (parallels.length === edges.length && parallels.every((axis) => length(cross(axis, parallels[0])) < 1e-9)) {
    return { ...sphere, axis: parallels[0] };
  }
  const middle = normalize(rim.reduce(add));
  const across = length(middle) > 0 ? [perpendicular(middle), cross(middle, perpendicular(middle)), middle] : [];
  return {
    ...sphere,
    axis: parallels.find((axis) => nearness(axis) < NEAR_POLE) ?? minBy([...across, ...WORLD_AXES], nearness)!,
  };
}
