import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { growBox } from '../../math/box.ts';
import { makeFrame } from '../../math/frame.ts';
import { distance, ORIGIN, X_AXIS, Y_AXIS, Z_AXIS, type Vec3 } from '../../math/vec3.ts';
import { Circle } from '../curves/circle.ts';
import { Line } from '../curves/line.ts';
import type { Surface } from '../surface.ts';
import { Cone } from '../surfaces/cone.ts';
import { Cylinder } from '../surfaces/cylinder.ts';
import { Plane } from '../surfaces/plane.ts';
import { Sphere } from '../surfaces/sphere.ts';
import { SplineSurface } from '../surfaces/spline-surface.ts';
import { Torus } from '../surfaces/torus.ts';
import { distanceToArc, pointAlong, wholeArc } from './arc.ts';
import { intersectCurves } from './curve-curve.ts';
import { intersectCurveSurface } from './curve-surface.ts';
import { intersectSurfaces } from './surface-surface.ts';

const BOX = growBox({ min: ORIGIN, max: ORIGIN }, 6);
const segment = (a: Vec3, b: Vec3) => ({ curve: Line.through(a, b), from: 0, to: distance(a, b) });
const circle = (center: Vec3, radius: number) => wholeArc(new Circle(makeFrame(center, Z_AXIS, [1, 0.3, 0]), radius));
const plane = (origin: Vec3, normal: Vec3) => new Plane(makeFrame(origin, normal));
const cylinder = (origin: Vec3, axis: Vec3, radius: number) => new Cylinder(makeFrame(origin, axis), radius);
const sphere = (center: Vec3, radius: number) => new Sphere(makeFrame(center, Z_AXIS), radius);
const cone = new Cone(makeFrame(ORIGIN, Z_AXIS), 0, Math.PI / 4);
const torus = new Torus(makeFrame(ORIGIN, Z_AXIS), 2, 1);

function section(a: Surface, b: Surface) {
  const found = intersectSurfaces(a, b, BOX);
  for (const branch of found.branches) {
    for (let i = 0; i <= 40; i++) {
      const point = pointAlong(branch, i / 40);
      expect(Math.max(a.distanceTo(point), b.distanceTo(point))).toBeLessThan(1e-6);
    }
  }
  return { ...found, kinds: found.branches.map(({ curve }) => curve.kind).sort() };
}

describe('two curves', () => {
  it('cross, and touch once to full precision', () => {
    expect(intersectCurves(circle(ORIGIN, 2), circle([3, 0, 0], 2)).map(({ point }) => point[0])).toEqual([
      expect.closeTo(1.5, 12),
      expect.closeTo(1.5, 12),
    ]);
    const touches = intersectCurves(circle(ORIGIN, 2), circle([1, 0, 0], 1));
    expect(touches).toHaveLength(1);
    expect(distance(touches[0].point, [2, 0, 0])).toBeLessThan(1e-10);
  });

  it('overlap between their ends, and miss when skew', () => {
    const [{ overlap }] = intersectCurves(segment(ORIGIN, [5, 0, 0]), segment([7, 0, 0], [2, 0, 0]));
    expect(overlap).toEqual([2, 5]);
    expect(intersectCurves(segment(ORIGIN, [5, 0, 0]), segment([1, -1, 1e-4], [1, 1, 1e-4]))).toEqual([]);
  });
});

describe('a curve and a surface', () => {
  it('meet at every root, however close', () => {
    expect(intersectCurveSurface(segment([-5, 0, 0.99999], [5, 0, 0.99999]), torus)).toHaveLength(4);
    const touches = intersectCurveSurface(segment([-5, 0, 1], [5, 0, 1]), torus);
    expect(touches.map(({ point }) => point[0])).toEqual([expect.closeTo(-2, 10), expect.closeTo(2, 10)]);
  });

  it('overlap as far as an apex', () => {
    const [{ overlap }] = intersectCurveSurface(segment([-1, 0, -1], [2, 0, 2]), cone);
    expect(overlap).toEqual([expect.closeTo(Math.SQRT2, 9), expect.closeTo(3 * Math.SQRT2, 9)]);
  });
});

describe('two surfaces', () => {
  it.each<[string, Surface, Surface, string[], number]>([
    ['a tangent plane and a cylinder', plane([2, 0, 0], X_AXIS), cylinder(ORIGIN, Z_AXIS, 2), ['line'], 0],
    ['an oblique plane and a cylinder', plane(ORIGIN, [1, 0, 1]), cylinder(ORIGIN, Z_AXIS, 2), ['ellipse'], 0],
    ['a shallow plane and a cone', plane([0, 0, 2], [1, 0, 3]), cone, ['ellipse'], 0],
    ['a plane along a ruling and a cone', plane([0, 0, 2], [1, 0, 1]), cone, ['parabola'], 0],
    ['a steep plane and a cone', plane([1, 0, 0], [1, 0, 0.2]), cone, ['hyperbola'], 0],
    ['a plane through an apex', plane(ORIGIN, X_AXIS), cone, ['line', 'line'], 1],
    ['equal cylinders', cylinder(ORIGIN, [1, 0, 1], 2), cylinder(ORIGIN, Z_AXIS, 2), ['ellipse', 'ellipse'], 2],
    ['a coaxial cone and torus', new Cone(torus.frame, 2, 0.3), torus, ['circle', 'circle'], 0],
    ['spheres that touch', sphere(ORIGIN, 2), sphere([3, 0, 0], 1), [], 1],
    ['a plane through the axis of a torus', plane(ORIGIN, [1, 2, 0]), torus, ['circle', 'circle'], 0],
    ["Villarceau's plane", plane(ORIGIN, [1, 0, Math.sqrt(3)]), torus, ['circle', 'circle', 'circle', 'circle'], 2],
    ["Viviani's window", sphere(ORIGIN, 2), cylinder([1, 0, 0], Z_AXIS, 1), ['spline', 'spline'], 1],
    ['a ball in a tube', sphere([2, 0, 0], 1), torus, ['circle'], 0],
    ['a pipe leaving a bend', cylinder([2, 0, 0], Y_AXIS, 1), torus, ['circle', 'spline', 'spline'], 2],
    ['a needle through a torus', cylinder([0, 0, 0.3], X_AXIS, 0.01), torus, new Array(4).fill('spline'), 0],
    ['a ball that barely dips in', sphere([3.99999, 0, 0], 1), torus, ['spline'], 0],
  ])('%s', (_, a, b, kinds, points) => {
    const found = section(a, b);
    expect(found.kinds).toEqual(kinds);
    expect(found.points).toHaveLength(points);
  });

  it('finds a loop inside a spline surface, and the strands that run off it', () => {
    const knots = Float64Array.of(0, 0, 0, 1, 1, 1);
    const points = [-3, 0, 3].flatMap((x) => [-3, 0, 3].flatMap((y) => [x, y, x || y ? 0 : 4]));
    const dome = new SplineSurface(2, 2, knots, knots, Float64Array.from(points));
    expect(section(dome, plane([0, 0, 0.99], Z_AXIS)).branches.map(({ curve }) => curve.period > 0)).toEqual([true]);
    expect(section(dome, cylinder(ORIGIN, Z_AXIS, 3.5)).branches).toHaveLength(4);
  });

  it('has a branch through every point where a circle of one pierces the other', () => {
    const place = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -2, max: 2 }))) as unknown as fc.Arbitrary<Vec3>;
    const axis = fc.constantFrom<Vec3>(X_AXIS, Y_AXIS, [1, 2, 3]);
    const other = fc.tuple(place, axis, fc.nat(2)).map(([origin, z, kind]) => {
      const frame = makeFrame(origin, z);
      return [new Cylinder(frame, 1), new Cone(frame, 1, 0.5), new Torus(frame, 3, 1)][kind];
    });
    fc.assert(
      fc.property(other, (surface) => {
        const { branches } = section(torus, surface);
        for (let v = 0.1; v < 6; v += 0.7) {
          for (const { point } of intersectCurveSurface(circle([0, 0, Math.sin(v)], 2 + Math.cos(v)), surface)) {
            expect(Math.min(...branches.map((branch) => distanceToArc(branch, point)))).toBeLessThan(1e-6);
          }
        }
      }),
      { numRuns: 40 },
    );
  });
});
