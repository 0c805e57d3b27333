import { evaluateBasis, findSpan } from '../../geometry/spline/basis.ts';
import { type Box, boxCenter, diagonal } from '../../math/box.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import { subdivide } from '../../math/scalar.ts';
import { FIT_TOLERANCE, toleranceAt } from '../../math/tolerance.ts';
import { transformPoint, transformVector } from '../../math/transform.ts';
import { addScaled, distance, ORIGIN, scale, sub, type Vec3 } from '../../math/vec3.ts';
import type { Affine } from '../leg.ts';

export const FIT_DEGREE = 5;
const MOST_SPANS = 1 << 15;

/** Several curves as splines on one set of knots: `controls[i]` holds the ith control point of each. */
interface Bundle {
  readonly knots: Float64Array;
  readonly controls: Vec3[][];
}

export interface FittedMotion {
  readonly knots: Float64Array;
  readonly controls: readonly Affine[];
}

/** A motion as a spline of affine maps, true within the fit tolerance for every point of a box. */
export function fitMotion(
  mapAt: (s: number) => Affine,
  breaks: readonly number[],
  parts: number,
  box: Box,
): FittedMotion {
  const [center, reach] = [boxCenter(box), diagonal(box) / 2];
  const columnsAt = (s: number): Vec3[] => {
    const map = mapAt(s);
    return [transformPoint(map, center), scale(map.x, reach), scale(map.y, reach), scale(map.z, reach)];
  };
  const { knots, controls } = fitCurves(columnsAt, breaks, parts);
  return {
    knots,
    controls: controls.map(([middle, ...columns]) => {
      const [x, y, z] = columns.map((column) => scale(column, 1 / reach));
      return { origin: sub(middle, transformVector({ origin: ORIGIN, x, y, z }, center)), x, y, z };
    }),
  };
}

/** Fits curves that are smooth between `breaks`, starting from `parts` spans in all and halving them as needed. */
export function fitCurves(pointsAt: (s: number) => Vec3[], breaks: readonly number[], parts: number): Bundle {
  const knots = Array<number>(FIT_DEGREE + 1).fill(breaks[0]);
  const controls = [pointsAt(breaks[0])];
  for (let i = 1; i < breaks.length; i++) {
    const piece = fitPiece(pointsAt, breaks[i - 1], breaks[i], Math.ceil(parts / (breaks.length - 1)));
    for (const knot of piece.knots.subarray(FIT_DEGREE + 1, -1)) knots.push(knot);
    for (const control of piece.controls.slice(1)) controls.push(control);
  }
  return { knots: Float64Array.from([...knots, breaks[breaks.length - 1]]), controls };
}

function fitPiece(pointsAt: (s: number) => Vec3[], from: number, to: number, parts: number): Bundle {
  for (let spans = parts; ; spans = Math.ceil(1.5 * spans)) {
    const inner = subdivide([from, to], spans);
    const knots = Float64Array.from([
      ...Array<number>(FIT_DEGREE).fill(from),
      ...inner,
      ...Array<number>(FIT_DEGREE).fill(to),
    ]);
    // Interpolating at the means of the knots (Greville's abscissae) is always well posed.
    const sites = Array.from(
      { length: spans + FIT_DEGREE },
      (_, i) => knots.subarray(i + 1, i + 1 + FIT_DEGREE).reduce((a, b) => a + b) / FIT_DEGREE,
    );
    [sites[0], sites[sites.length - 1]] = [from, to];
    const bundle = { knots, controls: interpolate(knots, sites, sites.map(pointsAt)) };
    const astray = sites
      .slice(1)
      .map((site, i) => (site + sites[i]) / 2)
      .find((s) => strays(bundle, s, pointsAt(s)));
    if (astray === undefined) return bundle;
    const [place] = pointsAt(astray);
    if (spans > MOST_SPANS) throw new KernelError(`The sweep bends too sharply at ${describePlace(place)}.`, place);
  }
}

/** The basis functions that live at `s`, and the index of the first. */
function basisAt(knots: Float64Array, s: number): { first: number; shares: Float64Array } {
  const span = findSpan(knots, FIT_DEGREE, s);
  const shares = new Float64Array(FIT_DEGREE + 1);
  evaluateBasis(knots, FIT_DEGREE, span, s, 0, shares);
  return { first: span - FIT_DEGREE, shares };
}

function strays({ knots, controls }: Bundle, s: number, wanted: readonly Vec3[]): boolean {
  const { first, shares } = basisAt(knots, s);
  const tolerance = Math.max(FIT_TOLERANCE / 2, 10 * toleranceAt(wanted[0]) - FIT_TOLERANCE);
  return wanted.some((point, k) => {
    const fitted = shares.reduce((sum, share, i) => addScaled(sum, controls[first + i][k], share), ORIGIN);
    return !(distance(fitted, point) <= tolerance);
  });
}

/** The collocation matrix is banded and totally positive, so elimination needs no pivoting. */
function interpolate(knots: Float64Array, sites: readonly number[], values: Vec3[][]): Vec3[][] {
  const rows = sites.map((site) => basisAt(knots, site));
  const subtract = (row: number, other: number, factor: number): void => {
    values[row] = values[row].map((value, k) => addScaled(value, values[other][k], -factor));
  };
  rows.forEach(({ first, shares }, row) => {
    for (let column = first; column < row; column++) {
      const pivot = rows[column];
      const factor = shares[column - first] / pivot.shares[column - pivot.first];
      for (let k = column; k <= pivot.first + FIT_DEGREE; k++)
        shares[k - first] -= factor * pivot.shares[k - pivot.first];
      subtract(row, column, factor);
    }
  });
  for (let row = rows.length - 1; row >= 0; row--) {
    const { first, shares } = rows[row];
    for (let column = row + 1; column <= first + FIT_DEGREE; column++) subtract(row, column, shares[column - first]);
    values[row] = values[row].map((value) => scale(value, 1 / shares[row - first]));
  }
  return values;
}
