import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Circle } from '../geometry/curves/circle.ts';
import { interpolateCurve } from '../geometry/spline/interpolate.ts';
import { Plane } from '../geometry/surfaces/plane.ts';
import { Sphere } from '../geometry/surfaces/sphere.ts';
import { Torus } from '../geometry/surfaces/torus.ts';
import { between, splineSphere, tilted } from '../geometry/testing/samples.ts';
import { boxContains } from '../math/box.ts';
import { makeFrame, WORLD } from '../math/frame.ts';
import { TAU, wrap } from '../math/scalar.ts';
import { dot, normalize, scale } from '../math/vec3.ts';
import { faceBounds } from './bounds.ts';
import { closedEdge, makeEdge, makeFace, makeVertex, straightEdge } from './entities.ts';
import { interiorPoint, locateOnFace } from './face-contains.ts';
import { coneVolume, faceArea } from './face-integrals.ts';
import { loopsOf } from './loops.ts';
import { makeCone } from './primitives.ts';

const directions = fc.tuple(between(-1, 1), between(-1, 1), between(0.01, 1)).map(normalize);
const alongAxes = fc.constantFrom([1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1]);

describe.each([
  ['sphere', new Sphere(WORLD, 2), 8],
  ['spline sphere', splineSphere(2), 5],
])('on a %s', (_, surface, digits) => {
  test('a circle bounds a cap or the rest, wherever the poles and the seam lie', () => {
    const heights = fc.oneof(fc.constant(0), between(-1.9, 1.9));
    fc.assert(
      fc.property(fc.oneof(directions, alongAxes), heights, directions, (axis, height, probe) => {
        const edge = closedEdge('rim', new Circle(makeFrame(scale(axis, height), axis), Math.sqrt(4 - height ** 2)));
        for (const [side, sign] of [
          ['left', 1],
          ['right', -1],
        ] as const) {
          const face = makeFace('cap', surface, [{ edge, side }]);
          expect(faceArea(face)).toBeCloseTo(4 * Math.PI * (2 - sign * height), digits);
          expect(sign * (dot(interiorPoint(face), axis) - height)).toBeGreaterThan(0);
          const above = sign * (2 * dot(probe, axis) - height);
          if (Math.abs(above) > 1e-5)
            expect(locateOnFace(face, scale(probe, 2))).toBe(above > 0 ? 'inside' : 'outside');
          if (above > 0) expect(boxContains(faceBounds(face), scale(probe, 2))).toBe(true);
        }
      }),
      { numRuns: 30 },
    );
  });

  test.each([0.5, 3, 5.5])('a lune of %f radians runs from pole to pole', (angle) => {
    const [south, north] = [makeVertex('s', [0, 0, -2]), makeVertex('n', [0, 0, 2])];
    const meridian = (u) => {
      const circle = new Circle(makeFrame([0, 0, 0], [Math.sin(u), -Math.cos(u), 0], [0, 0, -1]), 2);
      return makeEdge(`m${u}`, circle, 0, Math.PI, south, north);
    };
    const face = makeFace('lune', surface, [
      { edge: meridian(4), side: 'right' },
      { edge: meridian(4 + angle), side: 'left' },
    ]);
    expect(faceArea(face)).toBeCloseTo(8 * angle, digits);
    expect(locateOnFace(face, [2 * Math.cos(4.1), 2 * Math.sin(4.1), 0])).toBe('inside');
    expect(locateOnFace(face, [2 * Math.cos(3.9), 2 * Math.sin(3.9), 0])).toBe('outside');
  });
});

test('two (2,3) torus knots bound a band with two outer loops', () => {
  const torus = new Torus(tilted, 3, 1);
  const knot = (shift) => {
    const points = Array.from({ length: 400 }, (_, i) => torus.point((2 * TAU * i) / 400, (3 * TAU * i) / 400 + shift));
    return closedEdge(`knot${shift}`, interpolateCurve(points, true));
  };
  const face = makeFace('band', torus, [
    { edge: knot(0), side: 'left' },
    { edge: knot(1), side: 'right' },
  ]);
  expect(loopsOf(face)).toHaveLength(2);
  expect(faceArea(face)).toBeCloseTo(3 * 2 * TAU, 5);
  fc.assert(
    fc.property(between(0.01, TAU), between(0.02, TAU), (u, v) => {
      expect(locateOnFace(face, torus.point(u, v))).toBe(wrap(v - 1.5 * u, 0, Math.PI) < 1 ? 'inside' : 'outside');
    }),
  );
});

test('where two corners of a face touch, each keeps its own loop', () => {
  const [hub, a, b, c, d] = [
    [0, 0],
    [2, 0],
    [0, 2],
    [-1, 0],
    [0, -1],
  ].map(([x, y], i) => makeVertex(`v${i}`, [x, y, 0]));
  const sides = [
    [hub, a],
    [d, hub],
    [a, b],
    [hub, c],
    [b, hub],
    [c, d],
  ];
  const face = makeFace(
    'bow',
    new Plane(WORLD),
    sides.map(([from, to], i) => ({ edge: straightEdge(`e${i}`, from, to), side: 'left' })),
  );
  expect(loopsOf(face).map((loop) => loop.map(({ edge }) => edge.id).join())).toEqual(['e0,e2,e4', 'e1,e3,e5']);
  expect(faceArea(face)).toBe(2.5);
});

test("a pinched torus's seam is one loop, which turns back at each of the two poles", () => {
  const pinch = makeVertex('pinch', [0, 0, 0]);
  const seam = makeEdge('seam', new Circle(makeFrame([2, 0, 0], [0, -1, 0], [-1, 0, 0]), 2), 0, TAU, pinch, pinch);
  expect(loopsOf(makeFace('all', new Torus(WORLD, 2, 2), [{ edge: seam, side: 'both' }]))).toMatchObject([
    { length: 2 },
  ]);
});

test('a point inside a squat cone is never its apex', () => {
  const [wall] = makeCone('c', [0, 0, 0], [0, 0, 1], 3, 0, 3).faces;
  for (const variant of [0, 1, 2]) expect(interiorPoint(wall, variant)[2]).toBeLessThan(2.9);
});

test('a point a hair from a round edge is placed by the true circle', () => {
  const face = makeFace('disc', new Plane(WORLD), [{ edge: closedEdge('rim', new Circle(WORLD, 50)), side: 'left' }]);
  fc.assert(
    fc.property(between(0, TAU), (angle) => {
      const at = (radius) => locateOnFace(face, [radius * Math.cos(angle), radius * Math.sin(angle), 0]);
      expect([50 - 3e-6, 50, 50 + 3e-6].map(at)).toEqual(['inside', 'boundary', 'outside']);
    }),
  );
});

test('a rim that just misses both poles still gives the volume of its half of a sphere', () => {
  const sphere = new Sphere(WORLD, 60);
  fc.assert(
    fc.property(between(1e-3, 0.1), between(0, TAU), (miss, start) => {
      const circle = new Circle(makeFrame([miss, 0, 0], [1, 0, 0]), 60);
      const rim = { ...closedEdge('rim', circle), from: start, to: start + TAU, tolerance: 0.01 };
      const half = makeFace('half', sphere, [{ edge: rim, side: 'left' }]);
      // The half faces along x alone, so an apex that moves across x gains no volume.
      expect(coneVolume(half, [0, 300, 200]) / coneVolume(half, [0, 0, 0])).toBeCloseTo(1, 6);
    }),
  );
});
