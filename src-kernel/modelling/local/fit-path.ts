import type { Curve } from '../../geometry/curve.ts';
import { Circle } from '../../geometry/curves/circle.ts';
import { Line } from '../../geometry/curves/line.ts';
import type { SplineCurve } from '../../geometry/curves/spline-curve.ts';
import { intersectSurfaces } from '../../geometry/intersect/surface-surface.ts';
import { hermiteCurve } from '../../geometry/spline/interpolate.ts';
import type { Surface } from '../../geometry/surface.ts';
import { boxOfPoints } from '../../math/box.ts';
import { KernelError } from '../../math/error.ts';
import { subdivide } from '../../math/scalar.ts';
import { addScaled, distance, ORIGIN, type Vec3 } from '../../math/vec3.ts';
import { planeThrough } from '../../complex/samples.ts';

/** The points of a smooth curve that has no formula, as a share runs from 0 to 1. */
export type Path = (share: number) => Vec3;

/** Twelve times the weights of five even samples in the slope at each of them. */
const STENCILS = [
  [-25, 48, -36, 16, -3],
  [-3, -10, 18, -6, 1],
  [1, -8, 0, 8, -1],
  [-1, 6, -18, 10, 3],
  [3, -16, 36, -48, 25],
];

export const gapToCurve = (curve: Curve, point: Vec3): number => distance(point, curve.point(curve.invert(point)));

/** The line or conic that a path follows, if any. `surfaces` are those that it lies on. It may run either way. */
export function exactCurve(path: Path, surfaces: readonly Surface[], tolerance: number): Curve | undefined {
  const points = subdivide([0, 1], 7).map(path);
  const fits = (curve: Curve | undefined): boolean =>
    !!curve && points.every((point) => gapToCurve(curve, point) <= tolerance);
  const closed = distance(points[0], points[7]) <= tolerance;
  const simple = [
    closed ? undefined : Line.through(points[0], points[7]),
    Circle.through(points[0], points[3], points[closed ? 5 : 7]),
  ].find(fits);
  const isConic =
    surfaces.length === 2 && surfaces.every(({ kind }) => kind === 'plane' || kind === 'cylinder' || kind === 'cone');
  if (simple || !isConic || !planeThrough(points)) return simple;
  const { branches } = intersectSurfaces(surfaces[0], surfaces[1], boxOfPoints(points));
  return branches.map(({ curve }) => curve).find((curve) => curve.kind !== 'spline' && fits(curve));
}

/** Splines over the same knots, one within `tolerance` of each path. */
export function fitPaths(paths: readonly Path[], tolerance: number): SplineCurve[] {
  for (let count = 8; count <= 2048; count *= 2) {
    const shares = subdivide([0, 1], count);
    const splines = paths.map((path) => {
      const points = shares.map(path);
      const slopes = points.map((_, i) => {
        const first = Math.min(Math.max(i - 2, 0), count - 4);
        return STENCILS[i - first].reduce(
          (sum, weight, k) => addScaled(sum, points[first + k], (weight * count) / 12),
          ORIGIN,
        );
      });
      return hermiteCurve(shares, points, slopes);
    });
    const fits = (spline: SplineCurve, i: number): boolean =>
      shares.slice(1).every((share) => {
        const point = paths[i](share - 0.4 / count);
        return distance(point, spline.point(spline.invert(point, share - 0.4 / count))) <= tolerance;
      });
    if (splines.every(fits)) return splines;
  }
  throw new KernelError('A new edge would have a kink or a break.', paths[0](0.5));
}
