import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between, motions } from '../geometry/testing/samples.ts';
import { boxesOverlap, growBox } from './box.ts';
import { BoxTree } from './box-tree.ts';
import { solveDense } from './linear.ts';
import { integrate } from './quadrature.ts';
import { bracketedRoot, polynomialRoots } from './roots.ts';
import { inverse, transformPoint } from './transform.ts';
import { distance } from './vec3.ts';

const points = fc.tuple(between(-9, 9), between(-9, 9), between(-9, 9));
const cube = (center, reach) => growBox({ min: center, max: center }, reach);

test('a box tree finds what a search of every box finds', () => {
  fc.assert(
    fc.property(fc.array(points, { maxLength: 90, size: 'max' }), points, (centers, probe) => {
      const boxes = centers.map((center) => cube(center, 1));
      const tree = new BoxTree(boxes);
      const expected = [...boxes.keys()].filter((i) => boxesOverlap(boxes[i], cube(probe, 4)));
      expect(tree.overlapping(cube(probe, 4)).sort((a, b) => a - b)).toEqual(expected);
      let least = Infinity;
      tree.nearest(probe, (i) => (least = Math.min(least, distance(centers[i], probe))));
      expect(least).toBe(Math.min(...centers.map((center) => distance(center, probe))));
    }),
  );
});

test('a root that the first secant hits is kept to full precision', () => {
  fc.assert(
    fc.property(between(0.1, 2.9), (root) => {
      expect(Math.abs(bracketedRoot((x) => 0.7 * x - 0.7 * root + 1e-17, 0, 3) - root)).toBeLessThan(1e-14);
    }),
  );
});

test('all four roots of a quartic are found', () => {
  expect(polynomialRoots([24, -50, 35, -10, 1], 0, 9)).toEqual([1, 2, 3, 4].map((x) => expect.closeTo(x, 11)));
});

test('five Gauss nodes integrate degree nine exactly', () => {
  expect(integrate((x) => 10 * x ** 9, [0, 2], 5)).toBeCloseTo(1024, 10);
});

test('elimination pivots past a zero', () => {
  expect([...solveDense([0, 2, 3, 1], [4, 5])]).toEqual([1, 2]);
  expect(solveDense([1, 2, 2, 4], [1, 1])).toBeUndefined();
});

test('a transform and its inverse cancel', () => {
  fc.assert(
    fc.property(motions, points, (motion, point) => {
      expect(distance(transformPoint(inverse(motion), transformPoint(motion, point)), point)).toBeLessThan(1e-12);
    }),
  );
});
