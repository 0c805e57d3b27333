import { minBy } from '../../../math/collections.ts';
import { KernelError } from '../../../math/error.ts';
import { minimize } from '../../../math/roots.ts';
import type { Interval } from '../../../math/scalar.ts';
import { distance, type Vec3 } from '../../../math/vec3.ts';

/** From 1e-4 to 1e6, each a twentieth beyond the last: fine enough to follow several turns of a helix. */
const REACHES = [0, ...Array.from({ length: 470 }, (_, i) => 1e-4 * 1.05 ** i)];

/**
 * The range of an endless path that joins two points. A straight line of parameters may wind round its surface,
 * so where it passes a point many times the range is the first full turn, which holds every way between them.
 */
export function stretchBetween(path: (t: number) => Vec3, ends: readonly Vec3[] | undefined): Interval {
  if (!ends) throw new KernelError('A curve in parameters has no ends.');
  const [first, second] = ends.map((point) => passes(path, point));
  const start = minBy(first, Math.abs) ?? 0;
  const isLater = (t: number): boolean => t > start + 1e-6;
  const again = first.find(isLater);
  if (again !== undefined) return [start, again];
  const end = minBy(second, (t) => Math.abs(t - start)) ?? start;
  return [Math.min(start, end), Math.max(start, end)];
}

/** In increasing order, the parameters at which the path comes as near to a point as it ever does. */
function passes(path: (t: number) => Vec3, point: Vec3): number[] {
  const stops = [
    ...REACHES.slice(1)
      .map((t) => -t)
      .reverse(),
    ...REACHES,
  ];
  const gapAt = (t: number): number => distance(path(t), point);
  const gaps = stops.map(gapAt);
  const dips = stops.flatMap((_, i) =>
    gaps[i] <= gaps[i - 1] && gaps[i] < gaps[i + 1] ? [minimize(gapAt, stops[i - 1], stops[i + 1], 70)] : [],
  );
  const least = Math.min(...dips.map(gapAt));
  return dips.filter((t) => gapAt(t) <= 2 * least + 1e-6);
}
