import { expect, test } from 'vitest';
import { makeBox, makeCylinder } from '../../../src-kernel/body/primitives.ts';
import { ORIGIN, Z_AXIS } from '../../../src-kernel/math/vec3.ts';
import { displayMesh } from '../../../src-main/worker/display-mesh.ts';
import { foldsOf } from './folds.ts';
import { prepareShape } from './prepare-shape.ts';
import { ownerOf, Shape } from './shape.ts';

const box = () => displayMesh(makeBox('box', ORIGIN, [1, 2, 3]), {});

test('a cylinder folds only along its wall, all the way round and across the seam, and a box nowhere', () => {
  const mesh = displayMesh(makeCylinder('pin', ORIGIN, Z_AXIS, 5, 10), { chord: 1, angle: 20 });
  const heights = Array.from(foldsOf(mesh).ends, (vertex) => mesh.positions[3 * vertex + 2]);
  const rimSegments = mesh.edgeStarts[1] - 1;
  expect(heights.length / 2).toBeGreaterThanOrEqual(rimSegments);
  for (let k = 0; k < heights.length; k += 2) expect(Math.abs(heights[k] - heights[k + 1])).toBe(10);
  expect(foldsOf(box()).ends).toHaveLength(0);
});

test('the id of a face that has been split finds all its pieces', () => {
  const faceIds = ['a/top~1', 'a/top~2~x', 'a/top~2~y', 'a/topmost', 'b/cross(a/top~1,c)', 'b/side'];
  const shape = new Shape(prepareShape({ ...box(), faceIds }));
  expect(shape.indicesOf('face', ['a/top'])).toEqual([0, 1, 2]);
  expect(shape.indicesOf('face', ['a/top~2', 'b/side', 'gone'])).toEqual([1, 2, 5]);
});

test('an item belongs to the run that holds it, however many empty runs come before', () => {
  expect([0, 1, 2, 4].map((item) => ownerOf(Uint32Array.of(0, 0, 2, 2, 2, 5), item))).toEqual([1, 1, 4, 4]);
});
