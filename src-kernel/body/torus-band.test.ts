import { expect, test } from 'vitest';
import { summarizeBody } from '../inspect/summary.ts';
import { WORLD } from '../math/frame.ts';
import { makeTorusBand } from './torus-band.ts';

const ring = { majorRadius: 30, minorRadius: 12 };

test.each([
  [2, 3, 0.5],
  [3, 2, 0.2],
  [1, 4, 0.8],
])('a band between (%i, %i) knots has its share of the torus', (p, q, share) => {
  const summary = summarizeBody(makeTorusBand('band', WORLD, { ...ring, windings: [p, q], share }));
  expect(summary).toMatchObject({ faces: 1, edges: 2, vertices: 0, problems: [] });
  expect(summary.area / (4 * Math.PI ** 2 * 30 * 12)).toBeCloseTo(share, 5);
});

test('a knot that would run over itself is refused', () => {
  expect(() => makeTorusBand('band', WORLD, { ...ring, windings: [2, 4], share: 0.5 })).toThrow('common factor');
});
