import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { capRim, circle, edgeOn, ovalOn, sheet } from '../../facet/testing/sheets.ts';
import { Cone } from '../../geometry/surfaces/cone.ts';
import { Cylinder } from '../../geometry/surfaces/cylinder.ts';
import { Sphere } from '../../geometry/surfaces/sphere.ts';
import { Torus } from '../../geometry/surfaces/torus.ts';
import { between, splineSphere } from '../../geometry/testing/samples.ts';
import { summarizeBody } from '../../inspect/summary.ts';
import { WORLD } from '../../math/frame.ts';
import { TAU } from '../../math/scalar.ts';
import { Body } from '../body.ts';
import { makeVertex } from '../entities.ts';
import { loopsOf } from '../loops.ts';
import { makeBox, makeCone, makeCylinder, makeSphere, makeTorus } from '../primitives.ts';
import { addSeams } from './add-seams.ts';
import { findSeams } from './find-seams.ts';
import { enclosedArea, loopPathsOf, turnsOf } from './loop-paths.ts';
import { removeSeams } from './remove-seams.ts';

const [O, Z] = [
  [0, 0, 0],
  [0, 0, 1],
];
const idsOf = ({ faces, edges, vertices }) => [faces, edges, vertices].map((all) => all.map(({ id }) => id).sort());

/** Each face is a disc with holes in its parameters, the shape is the same, and the seams come off again. */
function expectSeams(given: Body) {
  const { body, seams, sourceOf } = addSeams(given);
  const [before, after] = [given, body].map(summarizeBody);
  expect(after).toMatchObject({ problems: [], faces: before.faces, area: expect.closeTo(before.area, 3) });
  expect(
    body.edges.every(
      (edge) => edge.start && edge.end && seams.edges.has(edge) !== given.edges.includes(sourceOf(edge)),
    ),
  ).toBe(true);
  for (const face of body.faces) {
    const paths = loopPathsOf(face);
    expect(paths.filter((path) => turnsOf(path, face.surface, 0) || turnsOf(path, face.surface, 1))).toEqual([]);
    expect(paths.filter((path) => enclosedArea(path) > 0)).toHaveLength(1);
  }
  for (const found of [seams, findSeams(body)]) {
    const restored = removeSeams(body, found);
    expect(summarizeBody(restored)).toMatchObject({ problems: [], area: expect.closeTo(before.area, 3) });
    if (found === seams) expect(idsOf(restored)).toEqual(idsOf(given));
    else expect(restored.edges).toHaveLength(given.edges.length);
  }
  return body;
}

test.each([
  ['box', makeBox('a', O, [1, 2, 3]), 12, 8],
  ['cylinder', makeCylinder('a', O, Z, 1, 2), 3, 2],
  ['cone', makeCone('a', O, Z, 1, 0, 2), 2, 2],
  ['sphere', makeSphere('a', O, 1), 1, 2],
  ['torus', makeTorus('a', O, Z, 3, 1), 2, 1],
  ['lemon', sheet(new Torus(WORLD, 1, 2, 'lemon')), 1, 2],
  ['pinched torus', sheet(new Torus(WORLD, 1, 1)), 1, 1],
  ['spline sphere', sheet(splineSphere(2)), 1, 2],
  ['circle', new Body([], [circle(O, Z, 1)]), 1, 1],
])('a %s gains the usual seams', (_, given, edges, vertices) => {
  const body = expectSeams(given);
  expect([body.edges.length, body.vertices.length]).toEqual([edges, vertices]);
});

test('a vertex at an apex is used by the seam, and outlives it', () => {
  const [face] = sheet(new Cone(WORLD, 0, Math.PI / 4), [circle([0, 0, 1], Z, 1), 'right']).faces;
  expect(expectSeams(new Body([{ ...face, loneVertices: [makeVertex('apex', O)] }])).vertices).toHaveLength(2);
});

describe('wherever the edges lie', () => {
  const angle = between(0, TAU);
  const check = (property) => fc.assert(property, { numRuns: 8 });

  test('on a band whose holes leave no straight way across', () => {
    const cylinder = new Cylinder(WORLD, 2);
    check(
      fc.property(angle, (turn) => {
        const holes = [0, 1, 2].map((i) => [ovalOn(cylinder, [turn + (i * TAU) / 3, 1 + i], [1.3, 0.3]), 'right']);
        const wavy = edgeOn(
          cylinder,
          (t) => [turn + TAU * t + 0.6 * Math.sin(3 * TAU * t), 5 + Math.cos(3 * TAU * t)],
          undefined,
          undefined,
          128,
        );
        expectSeams(sheet(cylinder, [circle(O, Z, 2), 'left'], [wavy, 'right'], ...holes));
      }),
    );
  });

  test('on either side of a circle on a sphere, even one through its poles', () => {
    const tilt = fc.oneof(fc.constantFrom(0, 0.5, Math.PI / 2), between(0, Math.PI));
    check(
      fc.property(
        tilt,
        angle,
        fc.constantFrom(0.5, Math.PI / 2),
        fc.constantFrom('left', 'right'),
        (down, round, reach, side) => {
          const toward = [Math.sin(down) * Math.cos(round), Math.sin(down) * Math.sin(round), Math.cos(down)];
          expectSeams(sheet(new Sphere(WORLD, 2), [capRim(2, toward, reach), side]));
        },
      ),
    );
  });

  const torus = new Torus(WORLD, 3, 1);

  test('on a torus with holes that leave no straight way round', () => {
    check(
      fc.property(angle, angle, (u, v) => {
        const holes = [0, 1, 2].map((i) => [
          ovalOn(torus, [u + (i * TAU) / 3, v + (i * TAU) / 3], [1.2, 1.2]),
          'right',
        ]);
        expectSeams(sheet(torus, ...holes));
      }),
    );
  });

  test.each([
    [2, 3],
    [1, 0],
    [0, 1],
    [1, -1],
  ])('between two (%i,%i) torus knots, where one seam is enough', (p, q) => {
    const knot = (u, v) => edgeOn(torus, (t) => [u + p * TAU * t, v + q * TAU * t], undefined, undefined, 128);
    const body = expectSeams(sheet(torus, [knot(0, 0), 'left'], [p ? knot(0, 1) : knot(-1, 0), 'right']));
    expect(body.edges).toHaveLength(3);
    expect(loopsOf(body.faces[0])).toHaveLength(1);
  });
});
