import fc from 'fast-check';
import { makeFrame } from '../../math/frame.ts';
import { compose, mirror, rotation, scaling } from '../../math/transform.ts';
import { Circle } from '../curves/circle.ts';
import { Ellipse } from '../curves/ellipse.ts';
import { Hyperbola } from '../curves/hyperbola.ts';
import { Line } from '../curves/line.ts';
import { Parabola } from '../curves/parabola.ts';
import { SplineCurve } from '../curves/spline-curve.ts';
import { toSpline } from '../spline/convert.ts';
import { interpolateCurve } from '../spline/interpolate.ts';
import { Cone } from '../surfaces/cone.ts';
import { Cylinder } from '../surfaces/cylinder.ts';
import { Extrusion } from '../surfaces/extrusion.ts';
import { OffsetSurface } from '../surfaces/offset-surface.ts';
import { Plane } from '../surfaces/plane.ts';
import { Revolution } from '../surfaces/revolution.ts';
import { Sphere } from '../surfaces/sphere.ts';
import { SplineSurface } from '../surfaces/spline-surface.ts';
import { Torus } from '../surfaces/torus.ts';

export const tilted = makeFrame([1, -2, 3], [1, 2, 2], [1, 0, 0]);

/** Evenly spread between two bounds, with none of the tiny values that `fc.double` favours. */
export const between = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((n) => low + ((high - low) * n) / 1e6);

export const motions = fc
  .tuple(between(-3, 3), between(0.5, 2), fc.boolean())
  .map(([angle, factor, mirrored]) =>
    [scaling(factor, [1, 1, 0]), ...(mirrored ? [mirror([0, 1, 0], [1, 2, 0])] : [])].reduce(
      compose,
      rotation([2, 0, 1], [1, 1, 3], angle),
    ),
  );

const wave = interpolateCurve([
  [2, 0, 0],
  [3, 0, 1],
  [2.5, 0, 2],
  [3, 0, 4],
]);
const loop = interpolateCurve(
  [
    [2, 0, 0],
    [0, 3, 0.5],
    [-2, 0, 0],
    [0, -1, 0.3],
  ],
  true,
);

/** A rational spline that is exactly a sphere: closed in u, with a pole at each end of v. */
export function splineSphere(radius) {
  const turn = toSpline(new Circle(makeFrame([0, 0, 0], [0, 0, 1]), 1), 0, 2 * Math.PI);
  const meridian = toSpline(new Circle(makeFrame([0, 0, 0], [0, -1, 0]), radius), -Math.PI / 2, Math.PI / 2);
  const net = [...turn.weights].flatMap((uWeight, i) =>
    [...meridian.weights].map((vWeight, j) => {
      const [r, , z] = meridian.points.subarray(3 * j);
      return { point: [r * turn.points[3 * i], r * turn.points[3 * i + 1], z], weight: uWeight * vWeight };
    }),
  );
  const points = Float64Array.from(net.flatMap(({ point }) => point));
  return new SplineSurface(
    2,
    2,
    turn.knots,
    meridian.knots,
    points,
    Float64Array.from(net, ({ weight }) => weight),
  );
}

export function splinePatch(height = (i, j) => Math.sin(i) * Math.cos(2 * j)) {
  const points = Array.from({ length: 20 }, (_, n) => [3 * (n >> 2), 3 * (n & 3), height(n >> 2, n & 3)]);
  const [uKnots, vKnots] = [Float64Array.of(0, 0, 0, 0, 0.4, 1, 1, 1, 1), Float64Array.of(0, 0, 0, 1, 3, 3, 3)];
  return new SplineSurface(3, 2, uKnots, vKnots, Float64Array.from(points.flat()));
}

const unclamped = new SplineCurve(
  2,
  Float64Array.of(0, 1, 2, 3, 4, 5, 6, 7, 8),
  Float64Array.of(0, 0, 0, 2, 0, 1, 2, 2, 0, 0, 2, 1, 0, 0, 0, 2, 0, 1),
  Float64Array.of(1, 2, 1, 0.5, 1, 2),
);

export const curves = Object.entries({
  line: new Line(tilted.origin, tilted.z),
  circle: new Circle(tilted, 2),
  ellipse: new Ellipse(tilted, 1, 5),
  parabola: new Parabola(tilted, 0.7),
  hyperbola: new Hyperbola(tilted, 2, 1),
  'open spline': wave,
  'closed spline': loop,
  'unclamped rational spline': unclamped,
});

export const surfaces = Object.entries({
  plane: new Plane(tilted),
  cylinder: new Cylinder(tilted, 2),
  cone: new Cone(tilted, 2, 0.4),
  sphere: new Sphere(tilted, 2),
  'ring torus': new Torus(tilted, 3, 1),
  'apple torus': new Torus(tilted, 1, 2),
  'lemon torus': new Torus(tilted, 1, 2, 'lemon'),
  'pinched torus': new Torus(tilted, 2, 2),
  'spline patch': splinePatch(),
  'spline sphere': splineSphere(2),
  extrusion: new Extrusion(loop, [0, 0.6, 0.8]),
  revolution: new Revolution(wave, [0, 0, 0], [0, 0, 1]),
  hyperboloid: new Revolution(new Line([1, 0, 0], [0, 0.6, 0.8]), [0, 0, 0], [0, 0, 1], [-2, 2]),
  offset: new OffsetSurface(splinePatch(), 0.3),
});

/** The parameter that is `share` of the way through a domain, or through a stretch of an endless one. */
export function within([from, to], share) {
  const low = Number.isFinite(from) ? from : -2;
  return low + share * ((Number.isFinite(to) ? to : low + 4) - low);
}
