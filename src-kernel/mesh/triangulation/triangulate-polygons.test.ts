import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { triangulatePolygons } from './triangulate-polygons.ts';

type Point = [number, number];

const signedArea = (polygon: Point[]) =>
  polygon.reduce(
    (sum, [x, y], i) =>
      sum + (x * polygon.at(i + 1 - polygon.length)![1] - y * polygon.at(i + 1 - polygon.length)![0]) / 2,
    0,
  );

function areas(polygons: Point[][]) {
  const points = polygons.flat();
  const corners = triangulatePolygons(polygons).map((index) => points[index]);
  return Array.from({ length: corners.length / 3 }, (_, t) => signedArea(corners.slice(3 * t, 3 * t + 3)));
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const square = (x: number, y: number, size: number): Point[] => [
  [x, y],
  [x + size, y],
  [x + size, y + size],
  [x, y + size],
];
const star = (radii: number[]) =>
  radii.map((r, i): Point => [
    r * Math.cos((2 * Math.PI * i) / radii.length),
    r * Math.sin((2 * Math.PI * i) / radii.length),
  ]);

describe('triangulatePolygons', () => {
  it('fills any star with a hole, using every point and no more', () => {
    const radii = (min: number, max: number) =>
      fc.array(fc.integer({ min, max }), { minLength: 6, maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(radii(100, 900), radii(1, 80), (outer, inner) => {
        const found = areas([star(outer), star(inner)]);
        expect(found).toHaveLength(outer.length + inner.length);
        expect(Math.min(...found)).toBeGreaterThan(0);
        expect(sum(found)).toBeCloseTo(signedArea(star(outer)) - signedArea(star(inner)), 5);
      }),
    );
  });

  it('nests by the even-odd rule, whichever way the polygons run', () => {
    expect(sum(areas([square(0, 0, 10).reverse(), square(1, 1, 8), square(2, 2, 6), square(20, 0, 1)]))).toBe(73);
  });

  it('allows polygons to touch at corners and along sides', () => {
    const found = areas([square(0, 0, 10), square(0, 2, 2), square(2, 4, 2), square(4, 4, 2)]);
    expect(sum(found)).toBe(88);
    expect(Math.min(...found)).toBeGreaterThan(0);
  });

  it('handles a lattice of holes, all in lines and on circles', () => {
    const holes = Array.from({ length: 400 }, (_, i) => square(1 + 2 * (i % 20), 1 + 2 * Math.floor(i / 20), 1));
    expect(sum(areas([square(0, 0, 41), ...holes]))).toBe(41 * 41 - 400);
  });

  it('gives nothing for polygons with no area', () => {
    expect(triangulatePolygons([])).toEqual([]);
    expect(
      triangulatePolygons([
        [
          [0, 0],
          [1, 1],
          [2, 2],
        ],
      ]),
    ).toEqual([]);
  });

  it('refuses sides that cross, and points that are not numbers', () => {
    expect(() => triangulatePolygons([square(0, 0, 2), square(1, 1, 2)])).toThrow(/cross/);
    expect(() => triangulatePolygons([square(NaN, 0, 2)])).toThrow(/finite/);
  });
});
