import type { SplineCurve } from '../geometry/curves/spline-curve.ts';
import { hermiteCurve } from '../geometry/spline/interpolate.ts';
import { FIT_TOLERANCE } from '../math/tolerance.ts';
import { addScaled, cross, distance, dot, length, normalize, ORIGIN, scale, sub, type Vec3 } from '../math/vec3.ts';
import type { Border } from './edge-curves.ts';
import { gapAt, meet } from './meeting.ts';
import { normalOf, type Shape } from './shape.ts';

const MOST_HALVINGS = 6;
/** Where surfaces cross at a smaller sine than this, their normals give no sure direction. */
const CLEAN_CROSSING = 0.02;

/** A cubic spline through points of an intersection, with more added wherever it leaves the surfaces. */
export function splineAlong({ shapes, isClosed, noise }: Border, guides: readonly Vec3[]): SplineCurve | undefined {
  let points = guides.filter((point, i) => i === 0 || distance(point, guides[i - 1]) > 0);
  if (points.length < 3) return undefined;
  const allowed = points.reduce((gap, point) => Math.max(gap, 2 * gapAt(shapes, point)), FIT_TOLERANCE / 2);
  for (let halving = 0; ; halving++) {
    const coarse = points;
    const parameters = [0];
    for (let i = 1; i < coarse.length; i++) parameters.push(parameters[i - 1] + distance(coarse[i - 1], coarse[i]));
    const curve = hermiteCurve(
      parameters,
      coarse,
      coarse.map((_, i) => tangentAt(shapes, coarse, i, isClosed)),
    );
    points = coarse.flatMap((point, i) => {
      if (i === 0) return [point];
      const middle = curve.point((parameters[i - 1] + parameters[i]) / 2);
      if (gapAt(shapes, middle) <= allowed) return [point];
      return [meet(shapes, middle, (parameters[i] - parameters[i - 1]) / 4, noise), point];
    });
    if (points.length === coarse.length || halving === MOST_HALVINGS) return curve;
  }
}

function tangentAt(shapes: readonly Shape[], points: readonly Vec3[], i: number, isClosed: boolean): Vec3 {
  const onward = parabolaTangent(points, i, isClosed);
  const across = cross(normalOf(shapes[0], points[i]), normalOf(shapes[1], points[i]));
  return length(across) < CLEAN_CROSSING ? onward : scale(normalize(across), Math.sign(dot(across, onward)));
}

/** The direction at a point of the parabola through it and its two nearest neighbours. */
function parabolaTangent(points: readonly Vec3[], i: number, isClosed: boolean): Vec3 {
  const last = points.length - 1;
  const isEnd = i === 0 || i === last;
  const middle = isEnd && !isClosed ? (i === 0 ? 1 : last - 1) : i;
  const [before, after] = isEnd && isClosed ? [points[last - 1], points[1]] : [points[middle - 1], points[middle + 1]];
  const [first, second] = [sub(points[middle], before), sub(after, points[middle])];
  const share = length(first) / (length(first) + length(second));
  const weight = middle === i ? share : i === 0 ? -share : 2 - share;
  return normalize(addScaled(addScaled(ORIGIN, normalize(first), 1 - weight), normalize(second), weight));
}
