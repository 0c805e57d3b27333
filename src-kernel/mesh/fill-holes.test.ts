import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillHoles } from './fill-holes.ts';
import { measureMesh } from './measure-mesh.ts';
import { cube, meshOf, ring, turned, woundVolume } from './testing/meshes.ts';

const withoutTop = (size: number, ...origin: [number, number, number]) =>
  cube(origin, size).filter((triangle) => triangle.some(([, , z]) => z < 10));

test('a missing face comes back with the mouth of its pocket open', () => {
  const filled = fillHoles(meshOf([...withoutTop(10, 0, 0, 0), ...withoutTop(4, 3, 3, 6).map(turned)]));
  expect(measureMesh(filled)).toMatchObject({ volume: expect.closeTo(1000 - 64, 9), cells: 1, voids: 0 });
});

test('holes above the given size stay open', () => {
  const filled = fillHoles(meshOf([...withoutTop(10, 0, 0, 0), ...withoutTop(2, 20, 0, 8)]), 5);
  expect([filled.boundaries().length, woundVolume(filled) > 0, measureMesh(filled).volume]).toEqual([
    1,
    true,
    expect.closeTo(8, 9),
  ]);
});

test('any scatter of holes in a curved surface is closed, outward', () => {
  const whole = ring(24, 12);
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(whole.length - 1), { maxLength: 60, size: 'max' }), (lost) => {
      const filled = fillHoles(meshOf(whole.filter((_, t) => !lost.includes(t))));
      expect(filled.boundaries()).toEqual([]);
      expect(woundVolume(filled) / woundVolume(meshOf(whole))).toBeCloseTo(1, 1);
    }),
    { numRuns: 40 },
  );
});
