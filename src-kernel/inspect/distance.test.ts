import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeVertex, straightEdge } from '../body/entities.ts';
import { makeBox, makeCylinder, makeSphere, makeTorus } from '../body/primitives.ts';
import { ORIGIN, Z_AXIS, type Vec3 } from '../math/vec3.ts';
import { describeEntity } from './describe.ts';
import { gapBetween } from './distance.ts';

const segment = (a: Vec3, b: Vec3) => straightEdge('edge', makeVertex('a', a), makeVertex('b', b));
const wallOf = (base: Vec3, axis: Vec3, radius: number) =>
  makeCylinder('c', base, axis, radius, 40).faces.find(({ surface }) => surface.kind === 'cylinder')!;

test('a ball is as far from a torus as its centre is from the core circle, less both radii', () => {
  const [torus] = makeTorus('t', ORIGIN, Z_AXIS, 20, 5).faces;
  const coordinate = fc.integer({ min: -60, max: 60 });
  fc.assert(
    fc.property(coordinate, coordinate, fc.integer({ min: 9, max: 40 }), (x, y, z) => {
      const [ball] = makeSphere('s', [x, y, z], 3).faces;
      expect(gapBetween(ball, torus).distance).toBeCloseTo(Math.hypot(Math.hypot(x, y) - 20, z) - 8, 6);
    }),
    { numRuns: 15 },
  );
});

test('crossed cylinders are nearest far from their edges', () => {
  const gap = gapBetween(wallOf([-13, 0, 0], [1, 0, 0], 4), wallOf([0, -17, 11], [0.3, 1, 0], 2));
  expect(gap.distance).toBeCloseTo(5, 6);
});

test('edges that cross at a shallow angle touch', () => {
  expect(gapBetween(segment([0, 0, 0], [100, 0, 0]), segment([0, -0.37, 0], [100, 0.63, 0])).distance).toBeLessThan(
    1e-6,
  );
});

test('a point beside a face is measured to its edge, not to its plane', () => {
  const top = makeBox('b', ORIGIN, [10, 10, 10]).faces.find((face) => describeEntity(face).direction?.[2] === 1)!;
  const gap = gapBetween(makeVertex('v', [13, 5, 14]), top);
  expect(gap.distance).toBeCloseTo(5, 9);
  expect(gap.to).toEqual([10, 5, 10]);
});

test('a cylinder is described by its radius, axis and area', () => {
  const { area, ...rest } = describeEntity(wallOf(ORIGIN, Z_AXIS, 4));
  expect(rest).toMatchObject({ kind: 'cylinder', radius: 4, direction: Z_AXIS });
  expect(area).toBeCloseTo(2 * Math.PI * 4 * 40, 6);
});
