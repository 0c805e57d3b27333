import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Body } from '../body/body.ts';
import { makeFace } from '../body/entities.ts';
import { makeBox, makeCone, makeSphere, makeTorus } from '../body/primitives.ts';
import { Plane } from '../geometry/surfaces/plane.ts';
import { Sphere } from '../geometry/surfaces/sphere.ts';
import { Cylinder } from '../geometry/surfaces/cylinder.ts';
import { between, splineSphere } from '../geometry/testing/samples.ts';
import { compartmentVolume, volumeOf } from '../inspect/measure.ts';
import { validate } from '../inspect/validate.ts';
import { WORLD } from '../math/frame.ts';
import { cellsOf, compartmentsOf, fillRegions, voidsOf } from './cells.ts';
import { locatePoint, regionAt } from './containment.ts';
import { lumpsOf, shellsOf } from './lumps.ts';

const ball = (name, x, radius) => makeSphere(name, [x, 0, 0], radius).faces[0];
const hollow = (face) => ({ ...face, reversed: true });

test('five shells nest into three lumps', () => {
  const outer = makeBox('box', [-9, -9, -9], [18, 18, 18]).faces;
  const body = new Body([
    ball('core', 4, 1),
    hollow(ball('a', 4, 3)),
    ...outer,
    hollow(ball('b', -4, 3)),
    ball('apart', 20, 2),
  ]);
  expect(validate(body)).toEqual([]);
  expect(shellsOf(body).map(({ generation }) => generation)).toEqual([1, 1, 2, 2, 3]);
  expect(lumpsOf(body).map(({ inner }) => inner.length)).toEqual([2, 0, 0]);
  expect([cellsOf(body).length, voidsOf(body).length]).toEqual([3, 2]);
  expect([0, 2, 4, 5].map((x) => locatePoint(body, [x, 0, 0]))).toEqual(['inside', 'outside', 'inside', 'boundary']);
});

test('radial order parts tangent faces by their curvature', () => {
  // A cup holds a ball that touches it along the rim, and a disc closes the rim.
  const cup = makeCone('cup', [0, 0, -3], [0, 0, 1], 2, 2, 3);
  const edge = cup.edges.find(({ id }) => id === 'cup/top-rim');
  const bowl = makeFace('bowl', new Sphere(WORLD, 2), [{ edge, side: 'right' }]);
  const dome = makeFace('dome', new Sphere(WORLD, 2), [{ edge, side: 'left' }]);
  expect(cup.faces.map(({ surface }) => surface.constructor)).toEqual([Cylinder, Plane, Plane]);
  const body = fillRegions(new Body([bowl, ...cup.faces, dome]), () => true);
  const volumes = compartmentsOf(body).map((cell) => (3 * compartmentVolume(cell)) / Math.PI);
  expect(volumes.sort((a, b) => a - b)).toEqual([16, 16, 20].map((x) => expect.closeTo(x, 9)));
  expect(body.faces.filter(({ material }) => material === 'both')).toHaveLength(2);
  expect(validate(body)).toEqual([]);

  const emptied = fillRegions(body, (region) => region !== regionAt(body, [0, 0, -1]));
  expect(volumeOf(emptied)).toBeCloseTo(12 * Math.PI, 9);
  expect(validate(emptied)).toEqual([]);
});

test.each([
  ['torus', makeTorus('t', [0, 0, 0], [0, 0, 1], 2, 1), (r, z) => Math.hypot(r - 2, z) - 1],
  ['apple', makeTorus('t', [0, 0, 0], [0, 0, 1], 1, 2), (r, z) => Math.hypot(r - 1, z) - 2],
  ['cone', makeCone('c', [0, 0, -2], [0, 0, 1], 3, 0, 4), (r, z) => Math.max(-2 - z, r - 0.75 * (2 - z))],
  ['spline sphere', new Body([makeFace('s', splineSphere(2.5), [])]), (r, z) => Math.hypot(r, z) - 2.5],
])('points are placed in the %s as its equation says', (_, body, level) => {
  fc.assert(
    fc.property(between(-3, 3), between(-3, 3), between(-2.5, 2.5), (x, y, z) => {
      fc.pre(Math.abs(level(Math.hypot(x, y), z)) > 1e-4);
      expect(locatePoint(body, [x, y, z])).toBe(level(Math.hypot(x, y), z) < 0 ? 'inside' : 'outside');
    }),
    { numRuns: 200 },
  );
});
