/** A file with few digits leaves a closed spline slightly open, and a pole slightly spread. Both are made exact again. */
import { SplineCurve } from '../../../geometry/curves/spline-curve.ts';
import { domainAlong, periodAlong, polesAlong } from '../../../geometry/parameter-axes.ts';
import { SplineSurface } from '../../../geometry/surfaces/spline-surface.ts';

import { distance, readVec3, writeVec3, type Vec3 } from '../../../math/vec3.ts';

/** As shares of a spline's size: the gap that rounding may leave, and the one that is closed where a face has a seam. */
export const ROUNDING_GAP = 2e-4;
const SEAM_GAP = 1e-2;

/** Control points in rows, which follow each other along one parameter. */
interface Rows {
  readonly points: Float64Array;
  readonly degree: number;
  readonly knots: Float64Array;
  readonly count: number;
  readonly width: number;
  /** Where a row's point stands in `points`. */
  at(row: number, k: number): number;
}

function widestBetween({ points, width, at }: Rows, first: number, second: number): number {
  let widest = 0;
  for (let k = 0; k < width; k++)
    widest = Math.max(widest, distance(readVec3(points, at(first, k)), readVec3(points, at(second, k))));
  return widest;
}

/** How many rows the two ends of a closed spline share: one, unless its knots are open. */
function overlapOf({ degree, knots }: Rows): number {
  return Math.max(1, degree + 1 - knots.subarray(0, 2 * degree + 1).filter((knot) => knot === knots[degree]).length);
}

/** Copies the first rows over the last ones, if they are nearly the same. Returns whether it did. */
function closeRows(rows: Rows, hasSeam: boolean): boolean {
  const { points, count, width, at } = rows;
  const overlap = overlapOf(rows);
  const reach = (hasSeam ? SEAM_GAP : ROUNDING_GAP) * widestBetween(rows, 0, (count - overlap + 1) >> 1);
  for (let row = 0; row < overlap; row++) if (!(widestBetween(rows, row, count - overlap + row) < reach)) return false;
  for (let row = 0; row < overlap; row++) {
    for (let k = 0; k < width; k++) writeVec3(points, at(count - overlap + row, k), readVec3(points, at(row, k)));
  }
  return true;
}

/** Draws an end row into one point, if it is nearly one and the face has no edge along it. Returns whether it did. */
function collapseRow(rows: Rows, row: number, witnesses: () => readonly Vec3[]): boolean {
  const { points, width, at } = rows;
  const pole = readVec3(points, at(row, 0));
  const reach = ROUNDING_GAP * widestBetween(rows, row, rows.count >> 1 === row ? 0 : rows.count >> 1);
  for (let k = 1; k < width; k++) if (!(distance(pole, readVec3(points, at(row, k))) < reach)) return false;
  if (new Set(witnesses().filter((point) => distance(point, pole) < 2 * reach)).size > 1) return false;
  for (let k = 1; k < width; k++) writeVec3(points, at(row, k), pole);
  return true;
}

export function closedCurve(curve: SplineCurve, hasSeam: boolean): SplineCurve {
  const { degree, knots, weights } = curve;
  const points = curve.points.slice();
  const rows = { points, degree, knots, count: points.length / 3, width: 1, at: (row: number): number => 3 * row };
  return !curve.period && closeRows(rows, hasSeam) ? new SplineCurve(degree, knots, points, weights) : curve;
}

/** `witnesses` are points on the boundary of the face, its vertices among them. */
export function closedSurface(
  surface: SplineSurface,
  hasSeam: boolean,
  witnesses: () => readonly Vec3[],
): SplineSurface {
  const { uDegree, vDegree, uKnots, vKnots, uCount, vCount, weights } = surface;
  const points = surface.points.slice();
  const both: Rows[] = [
    { points, degree: uDegree, knots: uKnots, count: uCount, width: vCount, at: (row, k) => 3 * (row * vCount + k) },
    { points, degree: vDegree, knots: vKnots, count: vCount, width: uCount, at: (row, k) => 3 * (k * vCount + row) },
  ];
  const changes = ([0, 1] as const).flatMap((axis) => {
    if (periodAlong(surface, axis)) return [];
    const rows = both[axis];
    const isPole = domainAlong(surface, axis).map((end) =>
      polesAlong(surface, axis).some(({ value }) => value === end),
    );
    const collapsed = [0, rows.count - 1].map(
      (row, end) => !isPole[end] && overlapOf(rows) === 1 && collapseRow(rows, row, witnesses),
    );
    return [...isPole, ...collapsed].includes(true) ? collapsed : [closeRows(rows, hasSeam)];
  });
  return changes.includes(true) ? new SplineSurface(uDegree, vDegree, uKnots, vKnots, points, weights) : surface;
}
