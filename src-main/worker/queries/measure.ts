import { z } from 'zod';
import { describeEntity, type Description } from '../../../src-kernel/inspect/describe.ts';
import { gapBetween } from '../../../src-kernel/inspect/distance.ts';
import { degrees } from '../../../src-kernel/math/scalar.ts';
import { angleBetween, distance, length, reject, sub } from '../../../src-kernel/math/vec3.ts';
import { defineQuery } from '../define.ts';
import { entityPicked, pickedEntity } from './describe.ts';

const PARALLEL_DEGREES = 1e-6;

/** From 0 to 90. A circle counts as its plane, and a cylinder or a cone as its axis. */
function angleOf(a: Description, b: Description): number | undefined {
  if (!a.direction || !b.direction) return undefined;
  const isFlat = ({ kind }: Description): boolean => kind === 'plane' || kind === 'circle' || kind === 'ellipse';
  const between = degrees(angleBetween(a.direction, b.direction));
  const acute = Math.min(between, 180 - between);
  return isFlat(a) === isFlat(b) ? acute : 90 - acute;
}

/** Between two centres, from a centre to an axis, or between parallel axes. */
function centreDistance(a: Description, b: Description): number | undefined {
  if (a.radius === undefined && b.radius === undefined) return undefined;
  if (a.center && b.center) return distance(a.center, b.center);
  const [axis, other] = a.center ? [b, a] : [a, b];
  const point = other.center ?? other.origin;
  if (!axis.origin || !axis.direction || !point || axis.kind === 'plane' || other.kind === 'plane') return undefined;
  if (!other.center && (angleOf(a, b) ?? 90) > PARALLEL_DEGREES) return undefined;
  return length(reject(sub(point, axis.origin), axis.direction));
}

/** How two picked entities lie to each other. */
export default defineQuery({
  label: 'Measuring',
  args: z.object({ entities: z.tuple([pickedEntity, pickedEntity]) }),
  run({ entities }, context) {
    const [first, second] = entities.map((picked) => entityPicked(picked, context));
    const [a, b] = [describeEntity(first), describeEntity(second)];
    return { gap: gapBetween(first, second), angle: angleOf(a, b), centreDistance: centreDistance(a, b) };
  },
});
