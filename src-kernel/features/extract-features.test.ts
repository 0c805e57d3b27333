import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Body } from '../body/body.ts';
import { makeSphere } from '../body/primitives.ts';
import { transformBody } from '../body/transform-body.ts';
import { sumOf } from '../math/collections.ts';
import { compose, rotation, scaling } from '../math/transform.ts';
import { convexSeries, extractFeatures } from './extract-features.ts';
import {
  box,
  cone,
  cylinder,
  extruded,
  less,
  make,
  PLATE,
  plus,
  prism,
  regular,
  replay,
  type Solid,
} from './testing/parts.ts';

const { PI } = Math;
const featuresOf = async (solid: Solid) => extractFeatures(await make(solid)).features;
const near = (values: Record<string, number>) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, 6)]));

describe('one feature in a plate', () => {
  test.each<[string, Solid, number, number, Record<string, number>]>([
    [
      'chamfer',
      prism(
        [
          [-1, 5],
          [-1, -1],
          [5, -1],
        ],
        -1,
        21,
      ),
      1,
      160,
      { length: 20, width: 4, depth: 4 },
    ],
    [
      'triangular-passage',
      prism(
        [
          [10, 10],
          [20, 10],
          [13, 18],
        ],
        -1,
        21,
      ),
      3,
      800,
      { depth: 20 },
    ],
    ['rectangular-passage', box([10, 10, -1], [8, 5, 22]), 4, 800, { length: 8, width: 5, depth: 20 }],
    [
      'hexagonal-pocket',
      prism(regular(6, [20, 20], 4), 15, 21),
      7,
      120 * Math.sqrt(3),
      { acrossFlats: 4 * Math.sqrt(3), depth: 5 },
    ],
    [
      'rectangular-pocket',
      extruded({ type: 'rectangle', corner: [10, 10], size: [20, 12], radius: 2 }, 8, 21),
      9,
      12 * (224 + 4 * PI),
      { length: 20, width: 12, depth: 12, cornerRadius: 2 },
    ],
    [
      'obround-passage',
      extruded({ type: 'slot', from: [10, 20], to: [30, 20], radius: 3 }, -1, 21),
      4,
      20 * (120 + 9 * PI),
      { length: 26, width: 6 },
    ],
    [
      'triangular-through-slot',
      prism(
        [
          [10, 0],
          [14, 6],
          [18, 0],
        ],
        -1,
        21,
      ),
      2,
      480,
      { length: 20, width: 8, depth: 6 },
    ],
    ['rectangular-through-slot', box([10, -1, 14], [8, 42, 7]), 3, 1920, { length: 40, width: 8, depth: 6 }],
    ['rectangular-blind-slot', box([10, -1, 14], [8, 21, 7]), 4, 960, { length: 20, width: 8, depth: 6 }],
    ['rectangular-through-step', box([-1, -1, 14], [9, 42, 7]), 2, 1920, { length: 40, width: 8, depth: 6 }],
    [
      'slanted-through-step',
      prism(
        [
          [0, 0],
          [10, 0],
          [6, 40],
          [0, 40],
        ],
        15,
        21,
      ),
      2,
      1600,
      { depth: 5 },
    ],
    [
      'two-sided-through-step',
      prism(
        [
          [0, 0],
          [10, 0],
          [6, 20],
          [10, 40],
          [0, 40],
        ],
        15,
        21,
      ),
      3,
      1600,
      { depth: 5 },
    ],
    [
      'triangular-blind-step',
      prism(
        [
          [0, 0],
          [10, 0],
          [0, 8],
        ],
        15,
        21,
      ),
      2,
      200,
      { depth: 5 },
    ],
    ['rectangular-blind-step', box([-1, -1, 15], [11, 9, 6]), 3, 400, { length: 10, width: 8, depth: 5 }],
    ['through-hole', cylinder([20, 20, -1], 3.3, 22), 1, 20 * PI * 3.3 ** 2, { diameter: 6.6, depth: 20 }],
    [
      'blind-hole',
      plus(cylinder([20, 20, 12], 3, 9), cone([20, 20, 10], 0, 3, 2)),
      2,
      78 * PI,
      { diameter: 6, depth: 8 },
    ],
    [
      'counterbored-hole',
      plus(cylinder([20, 20, -1], 3, 22), cylinder([20, 20, 16], 5, 5)),
      3,
      244 * PI,
      { diameter: 6, counterboreDiameter: 10, counterboreDepth: 4 },
    ],
    [
      'countersunk-hole',
      plus(cylinder([20, 20, -1], 3, 22), cone([20, 20, 17], 2, 6, 4)),
      2,
      (162 + 98 / 3) * PI,
      { diameter: 6, countersinkDiameter: 10, countersinkAngle: 90 },
    ],
    ['void', box([10, 10, 5], [6, 5, 4]), 6, 120, {}],
  ])('%s', async (type, cutter, faces, volume, dimensions) => {
    const found = await featuresOf(less(PLATE, cutter));
    expect(found).toMatchObject([
      { type, sign: -1, faces: { length: faces }, ...near({ volume }), dimensions: near(dimensions) },
    ]);
  });

  test('a boss is joined to the plate, and not left over from a thicker one', async () => {
    const { stock, features } = extractFeatures(await make(plus(PLATE, cylinder([20, 20, 20], 5, 6))));
    expect(stock).toMatchObject({ kind: 'box', size: [60, 40, 20] });
    expect(features).toMatchObject([
      {
        type: 'cylindrical-boss',
        sign: 1,
        ...near({ volume: 150 * PI }),
        dimensions: near({ diameter: 10, height: 6 }),
      },
    ]);
  });

  test('a protrusion, as in Figure 4', async () => {
    const found = await featuresOf(plus(PLATE, box([10, 10, 20], [12, 8, 5])));
    expect(found).toMatchObject([{ type: 'protrusion', sign: 1, faces: { length: 5 }, ...near({ volume: 480 }) }]);
  });

  test('rounded corners are fillets', async () => {
    const found = await featuresOf(extruded({ type: 'rectangle', corner: [0, 0], size: [60, 40], radius: 5 }, 0, 10));
    const fillet = { type: 'fillet', sign: -1, dimensions: { radius: 5 }, ...near({ volume: 250 * (1 - PI / 4) }) };
    expect(found).toMatchObject([fillet, fillet, fillet, fillet]);
  });

  test('a drafted pocket has no tool, but has its name and volume', async () => {
    const cutter = extruded({ type: 'rectangle', corner: [10, 10], size: [10, 10] }, 20, 14, 10);
    const body = await make(less(PLATE, cutter));
    const volume = 48_000 - sumOf(convexSeries(body), (term) => term.sign * term.volume);
    expect(extractFeatures(body).features).toMatchObject([{ type: 'pocket', tools: [], ...near({ volume }) }]);
  });

  test('a tool reaches a blind slot from above and from its open end', async () => {
    const [{ directions }] = await featuresOf(less(PLATE, box([10, -1, 14], [8, 21, 7])));
    expect(directions.map(String).sort()).toEqual(['0,0,-1', '0,1,0']);
  });
});

describe('features that meet', () => {
  const summary = async (solid: Solid) =>
    (await featuresOf(solid)).map(({ type, volume }) => `${type} ${Math.round(volume)}`).sort();

  test('Figure 1: a hole in the floor of a slot', async () => {
    expect(await summary(less(PLATE, box([20, -1, 12], [20, 42, 9]), cylinder([30, 20, -1], 4, 22)))).toEqual([
      'rectangular-through-slot 6400',
      `through-hole ${Math.round(192 * PI)}`,
    ]);
  });

  test('a slot cut in two by a deeper one is one slot', async () => {
    expect(await summary(less(PLATE, box([20, -1, 8], [10, 42, 13]), box([-1, 15, 15], [62, 6, 6])))).toEqual([
      'rectangular-through-slot 1800',
      'rectangular-through-slot 4800',
    ]);
  });

  test('slots that cross at one depth share a floor, and are still two', async () => {
    expect(await summary(less(PLATE, box([20, -1, 15], [10, 42, 6]), box([-1, 15, 15], [62, 6, 6])))).toEqual([
      'rectangular-through-slot 1800',
      'rectangular-through-slot 2000',
    ]);
  });

  test('passages that overlap side by side are two', async () => {
    const found = await featuresOf(less(PLATE, prism(regular(6, [20, 20], 6), -1, 21), box([22, 14, -1], [10, 9, 22])));
    expect(found.map(({ type }) => type).sort()).toEqual(['hexagonal-passage', 'rectangular-passage']);
  });

  test('a hole across a slot is one hole', async () => {
    expect(
      await summary(less(PLATE, box([20, -1, 5], [10, 42, 16]), cylinder([-1, 20, 12], 3, 62, [1, 0, 0]))),
    ).toEqual(['rectangular-through-slot 6000', `through-hole ${Math.round(540 * PI)}`]);
  });

  test('an island is joined after its pocket is cut, and drilled after that', async () => {
    const part = less(
      plus(less(PLATE, box([5, 5, 10], [40, 30, 11])), cylinder([20, 20, 10], 6, 4)),
      cylinder([20, 20, -1], 2, 22),
    );
    expect((await featuresOf(part)).map(({ type }) => type)).toEqual([
      'rectangular-pocket',
      'cylindrical-boss',
      'through-hole',
    ]);
  });
});

describe('the stock', () => {
  test('of a turned part is a bar', async () => {
    const { stock, features } = extractFeatures(
      await make(plus(cylinder([0, 0, 0], 10, 5), cylinder([0, 0, 5], 6, 30), cylinder([0, 0, 35], 10, 5))),
    );
    expect(stock).toMatchObject({ kind: 'cylinder', size: [20, 20, 40] });
    expect(features).toMatchObject([
      { type: 'turned-groove', ...near({ volume: 1920 * PI }), dimensions: near({ diameter: 12, length: 30 }) },
    ]);
  });

  test('of a ball is its hull', () => {
    expect(extractFeatures(makeSphere('ball', [1, 2, 3], 5))).toMatchObject({ stock: { kind: 'hull' }, features: [] });
  });

  test('a sheet has none, and is told why', async () => {
    const sheet = await replay({ ops: prism(regular(3, [0, 0], 5), 0, 1)('p').slice(0, 1) });
    expect(() => extractFeatures(sheet)).toThrow(/open sheet.*holds none/);
    expect(() => extractFeatures(new Body([], sheet.edges))).toThrow(/a wire/);
  });
});

test('nothing depends on orientation, scale or the order of the faces', async () => {
  const body = await make(
    less(
      plus(PLATE, cylinder([50, 30, 20], 4, 5)),
      prism(regular(6, [20, 20], 7), -1, 21),
      box([-1, 17, 12], [30, 4, 9]),
      box([35, -1, 5], [6, 42, 6]),
      cylinder([50, 10, 8], 3, 13),
      box([56, -1, 3], [5, 42, 2]),
    ),
  );
  const summary = (solid: Body, factor: number) =>
    extractFeatures(solid)
      .features.map(({ type, volume, dimensions, faces }) => {
        const sizes = [volume / factor ** 2, ...Object.values(dimensions)].map((size) =>
          (size / factor).toPrecision(5),
        );
        return `${type} ${sizes} ${faces.map(({ id }) => id).sort()}`;
      })
      .sort();
  const expected = summary(body, 1);
  expect(expected).toHaveLength(6);
  const order = fc.shuffledSubarray([...body.faces], { minLength: body.faces.length });
  fc.assert(
    fc.property(order, fc.integer({ min: 0, max: 628 }), fc.integer({ min: -2, max: 3 }), (faces, turn, power) => {
      const motion = compose(rotation([7, -3, 2], [1, turn % 5, 2], turn / 100), scaling(10 ** power));
      expect(summary(transformBody(new Body(faces), motion), 10 ** power)).toEqual(expected);
    }),
    { numRuns: 15 },
  );
});
