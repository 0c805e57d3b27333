import fc from 'fast-check';
import { expect, test } from 'vitest';
import { curves, surfaces } from '../../geometry/testing/samples.ts';
import { KernelError } from '../../math/error.ts';
import { Mesh } from '../../mesh/mesh.ts';
import { Body } from '../body.ts';
import { makeEdge, makeFace, makeVertex } from '../entities.ts';
import { makeBox, makeCone } from '../primitives.ts';
import { decodeShape, encodeShape } from './shape-codec.ts';

const [first, ...rest] = makeBox('box', [1, 2, 3], [4, 5, 6]).faces;
const labelled = {
  ...first,
  name: 'Datum A',
  colour: [1, 0.5, 0],
  stepEntities: [17, 165],
  material: 'both',
  loneVertices: [makeVertex('lone', [2, 3, 3])],
};
const everything = new Body(
  [
    labelled,
    ...rest,
    ...makeCone('cone', [0, 0, 0], [1, 1, 0], 2, 0, 3).faces,
    ...surfaces.map(([name, surface]) => makeFace(name, surface, [])),
  ],
  curves.map(([name, curve]) => makeEdge(name, curve, 0, 1)),
  [makeVertex('point', [9, 9, 9], 0.01)],
);
const rounded = (body) =>
  JSON.stringify(
    [
      body.faces.map((face) =>
        Object.entries(face)
          .filter(([, value]) => value !== undefined)
          .sort(),
      ),
      body.wires,
      body.points,
    ],
    (_, value) => (typeof value === 'number' ? Number(value.toFixed(12)) : value),
  );

test('every kind of entity, curve and surface comes back, sharing what it shared', () => {
  const back = decodeShape(encodeShape(everything));
  expect(rounded(back)).toBe(rounded(everything));
  expect([back.edges.length, back.vertices.length]).toEqual([everything.edges.length, everything.vertices.length]);
});

test('a mesh comes back', () => {
  const options = { polylines: [Uint32Array.of(0, 3)], points: Uint32Array.of(4) };
  const mesh = new Mesh(
    Float64Array.from({ length: 15 }, (_, i) => Math.sin(i)),
    Uint32Array.of(0, 1, 2),
    options,
  );
  expect(decodeShape(encodeShape(mesh))).toEqual(mesh);
});

test('a damaged tape gives a shape or a plain error', () => {
  const { numbers, texts } = encodeShape(everything);
  const odd = fc.constantFrom(NaN, Infinity, -1, 0, 0.5, 1, 2, 63, 4e9);
  const property = fc.property(fc.nat(numbers.length - 1), odd, (at, value) => {
    try {
      return decodeShape({ numbers: numbers.with(at, value), texts }) instanceof Body;
    } catch (error) {
      return error instanceof KernelError;
    }
  });
  fc.assert(property, { numRuns: 600 });
  expect(() => decodeShape({ numbers: numbers.subarray(0, -1), texts })).toThrow('damaged');
});
