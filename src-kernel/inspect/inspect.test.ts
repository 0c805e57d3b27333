import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Body } from '../body/body.ts';
import { oppositeSide } from '../body/entities.ts';
import { makeBox, makeCone, makeCylinder, makeSphere, makeTorus } from '../body/primitives.ts';
import { transformBody } from '../body/transform-body.ts';
import { motions } from '../geometry/testing/samples.ts';
import { scaleOf, transformPoint, translation } from '../math/transform.ts';
import { distance } from '../math/vec3.ts';
import { massProperties } from './mass-properties.ts';
import { summarizeBody } from './summary.ts';
import { validate } from './validate.ts';

const { PI } = Math;
const up = [0, 0, 1] as const;
const box = makeBox('b', [0, 0, 0], [1, 2, 3]);
const cylinder = makeCylinder('c', [0, 0, 0], up, 2, 3);

test.each([
  ['box', box, 6, 22, [0.5, 1, 1.5], [8, 12, 6]],
  ['cylinder', cylinder, 12 * PI, 20 * PI, [0, 0, 1.5], [0, 2, 3]],
  ['cone', makeCone('c', [0, 0, 0], up, 3, 0, 4), 12 * PI, 24 * PI, [0, 0, 1], [0, 1, 2]],
  ['sphere', makeSphere('s', [1, 0, 0], 3), 36 * PI, 36 * PI, [1, 0, 0], [0, 0, 1]],
  ['torus', makeTorus('t', [0, 1, 0], up, 3, 1), 6 * PI * PI, 12 * PI * PI, [0, 1, 0], [0, 0, 1]],
  ['pinched torus', makeTorus('t', [0, 0, 0], up, 1, 1), 2 * PI * PI, 4 * PI * PI, [0, 0, 0], [0, 0, 1]],
])(
  'a %s has its closed-form measures after any motion',
  (_, body, volume, area, centroid, [vertices, edges, faces]) => {
    fc.assert(
      fc.property(motions, (motion) => {
        const [moved, size] = [transformBody(body, motion), scaleOf(motion)];
        const measures = { volume: expect.closeTo(volume * size ** 3, 8), area: expect.closeTo(area * size ** 2, 8) };
        expect(summarizeBody(moved)).toEqual({
          ...measures,
          wireLength: 0,
          vertices,
          edges,
          faces,
          cells: 1,
          voids: 0,
          problems: [],
        });
        expect(distance(massProperties(moved).centroid, transformPoint(motion, centroid))).toBeLessThan(1e-9);
      }),
      { numRuns: 10 },
    );
  },
);

test("a box's inertia is m (b² + c²) / 12 about each axis", () => {
  expect(massProperties(box).inertia.flat()).toEqual([6.5, 0, 0, 0, 5, 0, 0, 0, 2.5].map((x) => expect.closeTo(x, 10)));
});

test('sheets and wires have centroids of their own', () => {
  const sheet = new Body([{ ...cylinder.faces[0], material: 'none' }]);
  expect(massProperties(sheet)).toMatchObject({ dimension: 2, mass: expect.closeTo(12 * PI, 9) });
  expect(massProperties(new Body([], box.edges)).centroid).toEqual([0.5, 1, 1.5].map((x) => expect.closeTo(x, 12)));
});

const changed = (body, change) => new Body([{ ...body.faces[0], ...change }, ...body.faces.slice(1)]);
const [wall] = cylinder.faces;

test.each([
  ['a missing face', new Body(box.faces.slice(1)), /^Edge b\/left-\w+ leaves the solid open at \(0, /],
  [
    'a missing edge',
    changed(box, { uses: box.faces[0].uses.slice(1) }),
    /^Face b\/left has a boundary that does not close/,
  ],
  [
    'a solid turned inside out',
    new Body(box.faces.map((face) => ({ ...face, reversed: true }))),
    /which side holds material/,
  ],
  [
    'a surface that has moved',
    changed(cylinder, { surface: wall.surface.transformed(translation([0.1, 0, 0])) }),
    /mm off face c\/side/,
  ],
  [
    'wrong side flags',
    changed(cylinder, { uses: wall.uses.map(({ edge, side }) => ({ edge, side: oppositeSide(side) })) }),
    /outside its own boundary/,
  ],
  ['a repeated id', changed(box, { id: 'b/top' }), /^Face b\/top shares its id/],
])('the validator names %s', (_, body, message) => {
  expect(validate(body)[0].message).toMatch(message);
});
