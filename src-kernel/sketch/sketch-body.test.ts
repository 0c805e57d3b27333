import fc from 'fast-check';
import { expect, test } from 'vitest';
import { summarizeBody } from '../inspect/summary.ts';
import { makeFrame } from '../math/frame.ts';
import { arrangeSketch, sketchBody } from './sketch-body.ts';

const frame = makeFrame([1, 2, 3], [1, -2, 2]);
const summary = (curves, picked?) => summarizeBody(sketchBody('s', frame, curves, picked));
const rectangle = (x, y, width, height) => ({ type: 'rectangle', corner: [x, y], size: [width, height] }) as const;
const circle = (x, y, radius) => ({ type: 'circle', center: [x, y], radius }) as const;
const line = (from, to) => ({ type: 'line', from, to }) as const;

test.each([
  ['a circle, with no vertex', [circle(0, 0, 2)], 4 * Math.PI, { faces: 1, edges: 1, vertices: 0 }],
  ['an island in a hole', [circle(0, 0, 3), circle(0, 0, 1), circle(0, 0, 2)], 6 * Math.PI, { faces: 2, edges: 3 }],
  ['a hole that touches the outline', [circle(0, 0, 2), circle(1, 0, 1)], 3 * Math.PI, { faces: 1, vertices: 1 }],
  ['crossing rectangles', [rectangle(0, 0, 2, 2), rectangle(1, 1, 2, 2)], 6, { faces: 2, vertices: 10 }],
  ['rectangles that share part of a side', [rectangle(0, 0, 2, 2), rectangle(2, 1, 2, 2)], 8, { faces: 2, edges: 9 }],
  [
    'a rectangle divided by a line',
    [rectangle(0, 0, 2, 2), line([1, 0], [1, 3])],
    4,
    { faces: 2, wireLength: expect.closeTo(1) },
  ],
  ['lines that overshoot', [line([-1, 0], [3, 0]), line([0, -1], [0, 3]), line([3, -1], [-1, 3])], 2, { faces: 1 }],
  [
    'a line and an arc',
    [line([-1, 0], [1, 0]), { type: 'arc', center: [0, 0], from: [1, 0], to: [-1, 0] }],
    Math.PI / 2,
    { edges: 2 },
  ],
  ['a slot', [{ type: 'slot', from: [0, 0], to: [3, 4], radius: 1 }], 10 + Math.PI, { edges: 4 }],
  ['rounded corners', [{ ...rectangle(0, 0, 4, -2), radius: 1 }], 4 + Math.PI, { edges: 6 }],
  ['an ellipse', [{ type: 'ellipse', center: [1, 1], radii: [3, 1], degrees: 30 }], 3 * Math.PI, { edges: 1 }],
  ['construction curves', [circle(0, 0, 1), { ...circle(0, 0, 2), construction: true }], Math.PI, { edges: 1 }],
])('%s', (_, curves, area, counts) => {
  expect(summary(curves)).toMatchObject({ area: expect.closeTo(area, 9), problems: [], ...counts });
});

test('rectangles on a grid fill the squares that an odd number of them cover', () => {
  const [place, size] = [fc.integer({ min: 0, max: 4 }), fc.integer({ min: 1, max: 4 })];
  fc.assert(
    fc.property(fc.array(fc.tuple(place, place, size, size), { minLength: 1, maxLength: 5 }), (boxes) => {
      const covers = (i) =>
        boxes.filter(([x, y, w, h]) => i % 8 >= x && i % 8 < x + w && i >> 3 >= y && i >> 3 < y + h);
      const odd = Array.from({ length: 64 }, (_, i) => covers(i).length % 2).reduce((a, b) => a + b);
      expect(summary(boxes.map((box) => rectangle(...box)))).toMatchObject({
        area: expect.closeTo(odd, 9),
        problems: [],
      });
    }),
  );
});

test('a picked region is found again after a resize and a new hole', () => {
  const { regions, filled } = arrangeSketch(frame, [rectangle(0, 0, 2, 2), rectangle(1, 1, 2, 2)]);
  const overlap = regions.filter((region) => !filled.includes(region)).map(({ id }) => id);
  expect(summary([rectangle(0, 0, 3, 3), rectangle(1, 1, 4, 4), circle(2, 2, 0.5)], overlap).area).toBeCloseTo(
    4 - Math.PI / 4,
    9,
  );
  expect(() => summary([rectangle(0, 0, 1, 1), rectangle(2, 2, 1, 1)], overlap)).toThrow(/no longer there/);
});
