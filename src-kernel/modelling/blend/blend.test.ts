import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edgeMidpoint } from '../../body/entities.ts';
import { makeBox, makeCone, makeCylinder } from '../../body/primitives.ts';
import { transformBody } from '../../body/transform-body.ts';
import { subtract, union } from '../../boolean/booleans.ts';
import { facetBody } from '../../facet/facet-body.ts';
import { motions } from '../../geometry/testing/samples.ts';
import { volumeOf } from '../../inspect/measure.ts';
import { scaleOf } from '../../math/transform.ts';
import { prism } from '../testing/shapes.ts';
import { chamfer, fillet } from './blend.ts';

const { PI } = Math;
const SPANDREL = 1 - PI / 4;
/** How far a spandrel's centroid lies from each of its straight sides, at unit radius. */
const CENTROID = (10 - 3 * PI) / (12 - 3 * PI);
const up = [0, 0, 1] as const;
const box = makeBox('b', [0, 0, 0], [10, 8, 6]);
const rod = makeCylinder('c', [0, 0, 0], up, 3, 5);
const ell = prism(
  [
    [0, 0],
    [10, 0],
    [10, 4],
    [4, 4],
    [4, 10],
    [0, 10],
  ],
  6,
);

const where = (body, holds) =>
  body.edges.filter((edge) => holds(...edgeMidpoint(edge).map((x) => Math.round(x * 1e6) / 1e6)));
const round = (body, holds, radius, origin = 'f') => fillet(body, where(body, holds), { origin, radius });
const bevel = (body, holds, distance) => chamfer(body, where(body, holds), { origin: 'f', distance });
const all = () => true;
const roundedBox = (a, b, c, r) =>
  a * b * c + 2 * r * (a * b + b * c + a * c) + PI * r * r * (a + b + c) + (4 * PI * r ** 3) / 3;

test.each([
  ['one edge', () => round(box, (x, y, z) => y === 0 && z === 6, 2), 480 - 40 * SPANDREL, 7],
  [
    'two edges in a mitre',
    () => round(box, (x, y, z) => z === 6 && x * y === 0, 1),
    480 - 18 * SPANDREL + (5 / 3 - PI / 2),
    8,
  ],
  ['every edge of a box', () => round(box, all, 1), roundedBox(8, 6, 4, 1), 26],
  [
    'a chain round corners of the same radius',
    () =>
      round(
        round(box, (x, y, z) => z === 3, 1),
        (x, y) => x === 5 && y === 0,
        1,
        'g',
      ),
    roundedBox(8, 6, 4, 1),
    26,
  ],
  [
    'two edges that use up the face between',
    () => round(box, (x, y) => x === 0 && y === 4, 3),
    480 - 144 * SPANDREL,
    7,
  ],
  [
    'a radius as great as a face is wide',
    () => round(box, (x, y, z) => y === 0 && z === 6, 6),
    480 - 360 * SPANDREL,
    6,
  ],
  ['the rim of a rod', () => round(rod, (x, y, z) => z === 5, 1), 45 * PI - 2 * PI * (3 - CENTROID) * SPANDREL, 4],
  ['a rod into a dome', () => round(rod, (x, y, z) => z === 5, 3), 36 * PI, 3],
  ['a valley', () => round(ell, (x, y) => x === 4 && y === 4, 2), 384 + 24 * SPANDREL, 9],
  [
    'the foot of a boss',
    () =>
      round(union([box, makeCylinder('c', [5, 4, 6], up, 2, 3)], { origin: 'u' }), (x, y, z) => z === 6 && x === 3, 1),
    480 + 12 * PI + 2 * PI * (2 + CENTROID) * SPANDREL,
    9,
  ],
  ['a chamfer', () => bevel(box, (x, y, z) => y === 0 && z === 6, 2), 460, 7],
  ['chamfers on every edge', () => bevel(box, all, 1), 480 - 48 + 6, 18],
  ['a chamfer on a rim', () => bevel(rod, (x, y, z) => z === 0, 1), 45 * PI - PI * (3 - 1 / 3), 4],
])('%s', (_, make, volume, faces) => {
  const body = make();
  expect([volumeOf(body), body.faces.length]).toEqual([expect.closeTo(volume, 6), faces]);
  expect(facetBody(body, { chord: 0.02 }).mesh.boundaries()).toHaveLength(0);
});

test.each([
  ['ridges that meet a valley', ell, all],
  ['the rim of a notched top', ell, (x, y, z) => z === 6],
  [
    'a wedge, whose edges turn by different angles',
    prism(
      [
        [0, 0],
        [12, 0],
        [3, 9],
      ],
      6,
    ),
    all,
  ],
  [
    'an uneven mitre',
    prism(
      [
        [0, 0],
        [12, 0],
        [3, 9],
      ],
      6,
    ),
    (x, y, z) => x === 12 || (z === 6 && y === 0),
  ],
  [
    'an edge that runs out into a slanted face',
    prism(
      [
        [0, 0],
        [12, 0],
        [3, 9],
      ],
      6,
    ),
    (x, y, z) => z === 6 && y === 0,
  ],
  ['both rims of a cone', makeCone('c', [0, 0, 0], up, 6, 3, 5), all],
  [
    'a rod with a flat',
    subtract([makeCylinder('c', [0, 0, 0], up, 6, 5), makeBox('b', [3, -9, -1], [9, 18, 9])], { origin: 's' }),
    all,
  ],
  [
    'the top of a rod with a flat',
    subtract([makeCylinder('c', [0, 0, 0], up, 6, 5), makeBox('b', [3, -9, -1], [9, 18, 9])], { origin: 's' }),
    (x, y, z) => z === 5,
  ],
])('%s: the result does not depend on placing', (_, body, holds) => {
  const ids = where(body, holds).map(({ id }) => id);
  for (const blend of [
    (shape, edges, radius) => fillet(shape, edges, { origin: 'f', radius }),
    (shape, edges, distance) => chamfer(shape, edges, { origin: 'f', distance }),
  ]) {
    const volume = volumeOf(blend(body, where(body, holds), 0.7));
    expect(volume).toBeLessThan(volumeOf(body));
    fc.assert(
      fc.property(motions, (motion) => {
        const [moved, size] = [transformBody(body, motion), scaleOf(motion)];
        const blended = blend(
          moved,
          moved.edges.filter(({ id }) => ids.includes(id)),
          0.7 * size,
        );
        expect(volumeOf(blended) / size ** 3).toBeCloseTo(volume, 4);
      }),
      { numRuns: 2, endOnFailure: true },
    );
  }
});

const drilled = (x, y, radius) => subtract([box, makeCylinder('c', [x, y, -1], up, radius, 9)], { origin: 's' });

test.each([
  ['a radius wider than the face', () => round(box, (x, y, z) => y === 0 && z === 6, 7), /does not fit/],
  ['fillets that overlap', () => round(box, (x, y) => x === 0 && y === 4, 3.5), /does not fit/],
  [
    'a fillet that runs over a hole',
    () => round(drilled(5, 2.5, 1), (x, y, z) => y === 0 && z === 6, 2),
    /does not fit/,
  ],
  [
    'a fillet that swallows a hole',
    () => round(drilled(5, 1, 0.5), (x, y, z) => y === 0 && z === 6, 3),
    /does not fit/,
  ],
  [
    'a smooth edge',
    () =>
      round(
        round(rod, (x, y, z) => z === 5, 1),
        (x, y, z) => z === 5,
        0.5,
        'g',
      ),
    /already meet smoothly/,
  ],
  [
    'an elliptical edge',
    () =>
      round(
        subtract([box, makeCylinder('c', [4, 4, -2], [0.2, 0, 1], 1, 12)], { origin: 's' }),
        (x, y, z) => z === 6 && x > 3 && x < 8 && y > 2 && y < 6,
        0.2,
      ),
    /out of reach/,
  ],
])('%s is refused', (_, make, message) => {
  expect(make).toThrow(message);
});
