import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeCylinder } from '../../body/primitives.ts';
import { between } from '../../geometry/testing/samples.ts';
import { areaOf } from '../../inspect/measure.ts';
import { makeFrame, WORLD } from '../../math/frame.ts';
import { Figures } from '../drawing/figures.ts';
import { arcThrough, chainShape, rectangleShape, regularShape, relate, slotShape } from '../drawing/shapes.ts';
import { projectEdge } from '../project-edge.ts';
import { sketchBody } from '../sketch-body.ts';
import { trimCurve } from '../trim.ts';
import { describeFailure, SketchSolver } from './solve.ts';

const solver = await SketchSolver.load();
const size = (type, value, ...of) => ({ type, of, value });
const drawing = ({ figures, constraints }, ...more) => ({ curves: figures, constraints: [...constraints, ...more] });
const areaAfter = (given) => areaOf(sketchBody('s', WORLD, solver.solve(given).curves));
const near = (point) => point.map((x) => expect.closeTo(x, 7));
const rectangle = rectangleShape('r', [1, 1], [30, 20]);
const anchor = relate('coincident', 'r.0:from', 'origin');

test('each constraint takes a freedom, and what is still loose is known', () => {
  expect(solver.solve(drawing(rectangle)).freedom).toBe(4);
  const half = drawing(rectangle, anchor, size('distance', 40, 'r.0'));
  const { freedom, curves } = solver.solve(half);
  expect(freedom).toBe(1);
  expect(solver.looseParts({ ...half, curves }).filter((reference) => !reference.includes(':'))).toEqual([
    'r.1',
    'r.2',
    'r.3',
  ]);
});

test('an L keeps its shape however far its dimensions move', () => {
  const ell = chainShape(
    'l',
    [
      [0, 0],
      [60, 0],
      [60, 8],
      [8, 8],
      [8, 40],
      [0, 40],
    ],
    true,
  );
  const square = ell.figures.map(({ id }, i) => relate(i % 2 ? 'vertical' : 'horizontal', id));
  fc.assert(
    fc.property(between(15, 900), between(15, 900), between(0.5, 12), (width, height, wall) => {
      const sizes = [
        size('distance', width, 'l.0'),
        size('distance', height, 'l.5'),
        size('distance', wall, 'l.1'),
        relate('equal', 'l.1', 'l.4'),
      ];
      const given = drawing(ell, ...square, relate('coincident', 'l.0:from', 'origin'), ...sizes);
      expect(solver.solve(given).freedom).toBe(0);
      expect(areaAfter(given)).toBeCloseTo(wall * (width + height - wall), 6);
    }),
  );
});

test('a slot stays tangent, and a hexagon regular', () => {
  const slot = drawing(
    slotShape('s', [0, 0], [9, 2], 2),
    size('radius', 5, 's.1'),
    size('distance', 30, 's.1:center', 's.3:center'),
  );
  expect(solver.solve(slot)).toMatchObject({ freedom: 3, redundant: [] });
  expect(areaAfter(slot)).toBeCloseTo(300 + 25 * Math.PI, 7);
  expect(areaAfter(drawing(regularShape('h', [1, 1], [4, 2], 6), size('distance', 10, 'h.0', 'h.3')))).toBeCloseTo(
    50 * Math.sqrt(3),
    7,
  );
});

test('angles, symmetry, tangency and centres hold together', () => {
  const triangle = chainShape(
    't',
    [
      [-9, 1],
      [11, -1],
      [1, 14],
    ],
    true,
  );
  const { curves, freedom } = solver.solve(
    drawing(
      { ...triangle, figures: [...triangle.figures, { type: 'circle', id: 'c', center: [0, 5], radius: 4 }] },
      relate('symmetric', 't.0:from', 't.0:to', 'y-axis'),
      relate('coincident', 't.0:from', 'x-axis'),
      relate('equal', 't.1', 't.2'),
      size('angle', 60, 't.0', 't.1'),
      size('diameter', 10, 'c'),
      ...triangle.figures.map(({ id }) => relate('tangent', 'c', id)),
    ),
  );
  expect(freedom).toBe(0);
  expect(['c:center', 't.1:to'].map((point) => new Figures(curves).at(point))).toEqual([near([0, 5]), near([0, 15])]);
});

test('a drag goes only where the constraints allow', () => {
  const { curves } = solver.solve(drawing(rectangle, anchor, size('distance', 29, 'r.0')), { 'r.1:to': [50, 33] });
  expect(new Figures(curves).at('r.1:to')).toEqual([expect.closeTo(29, 7), expect.closeTo(33, 3)]);
});

test('conflicting constraints are named, and repeated ones are not a failure', () => {
  const twice = (other) => drawing(rectangle, size('distance', 40, 'r.0'), size('distance', other, 'r.2'));
  const failed = solver.solve(twice(50));
  expect(failed).toMatchObject({ solved: false, curves: rectangle.figures });
  expect(describeFailure(failed, twice(50).constraints)).toMatch(/distance 40 \(r\.0\).*distance 50 \(r\.2\)/);
  expect(solver.solve(twice(40))).toMatchObject({ solved: true, redundant: [expect.any(Number)] });
  expect(() => solver.solve(drawing(rectangle, relate('tangent', 'r.0', 'r.1')))).toThrow(/does not suit/);
});

test('a fixed arc has no freedom', () => {
  const arc = arcThrough('a', [-1, 0], [1, 0], [0, 1]);
  expect(arc).toMatchObject({ center: near([0, 0]), from: [1, 0] });
  expect(solver.solve({ curves: [arc], constraints: [relate('fixed', 'a')] })).toMatchObject({
    freedom: 0,
    redundant: [],
  });
});

test('trimming leaves the pieces beyond the nearest crossings, held to their cutters', () => {
  const curves = [
    { type: 'circle', id: 'c', center: [0, 0], radius: 5 },
    { type: 'line', id: 'l', from: [-9, 3], to: [9, 3] },
  ] as const;
  expect(trimCurve(curves, 'c', [0, 5], 'x')).toMatchObject({
    pieces: [{ type: 'arc', from: near([-4, 3]), to: near([4, 3]) }],
    constraints: [{ of: ['c:from', 'l'] }, { of: ['c:to', 'l'] }],
  });
  expect(trimCurve(curves, 'l', [0, 3], 'x')).toMatchObject({
    pieces: [
      { id: 'l', to: near([-4, 3]) },
      { id: 'x', from: near([4, 3]) },
    ],
    ends: { 'l:from': 'l:from', 'l:to': 'x:to' },
  });
});

test('a circular edge projects to a circle or a line, and otherwise is refused', () => {
  const [rim] = makeCylinder('c', [1, 2, 3], [0, 0, 1], 4, 5).edges;
  expect(projectEdge(rim, WORLD)).toEqual({ type: 'circle', center: [1, 2], radius: 4 });
  const { from, to } = projectEdge(rim, makeFrame([0, 0, 0], [0, -1, 0]));
  expect([from, to].sort((a, b) => a[0] - b[0])).toEqual([near([-3, 3]), near([5, 3])]);
  expect(() => projectEdge(rim, makeFrame([0, 0, 0], [0, 1, 1]))).toThrow(/can be projected/);
});
