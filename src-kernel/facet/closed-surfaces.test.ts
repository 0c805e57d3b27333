import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Body, type Edge, type Side } from '../body/body.ts';
import { makeEdge } from '../body/entities.ts';
import { Circle } from '../geometry/curves/circle.ts';
import { Cone } from '../geometry/surfaces/cone.ts';
import { Cylinder } from '../geometry/surfaces/cylinder.ts';
import { Sphere } from '../geometry/surfaces/sphere.ts';
import { Torus } from '../geometry/surfaces/torus.ts';
import { makeFrame, WORLD } from '../math/frame.ts';
import { TAU } from '../math/scalar.ts';
import { ORIGIN, X_AXIS, Y_AXIS, Z_AXIS, type Vec3 } from '../math/vec3.ts';
import { faceLayout } from './face-layout.ts';
import { audit } from './testing/audit.ts';
import { arc, capRim, circle, edgeOn, line, ovalOn, polygonOn, sheet, vertexAt } from './testing/sheets.ts';

const sphere = new Sphere(WORLD, 10);
const cylinder = new Cylinder(WORLD, 10);
const torus = new Torus(WORLD, 10, 4);
const TORUS_AREA = TAU * TAU * 40;
const direction = fc
  .tuple(...[0, 1, 2].map(() => fc.integer({ min: -3, max: 3 })))
  .filter((v) => v.some(Boolean)) as unknown as fc.Arbitrary<Vec3>;

function expectArea(body: Body, area: number, chord = 0.03) {
  const found = audit(body, { chord });
  expect(Math.abs(found.area / area - 1)).toBeLessThan(0.03);
  return found;
}

describe('a torus', () => {
  const knot = (phase: number) => edgeOn(torus, (t) => [2 * TAU * t, 3 * TAU * t + phase], undefined, undefined, 256);

  it("between two (2,3) torus knots is the paper's Figure 2, from either side", () => {
    const [a, b] = [knot(0), knot(Math.PI / 2)];
    const { facets } = expectArea(sheet(torus, [a, 'left'], [b, 'right']), TORUS_AREA / 2);
    expect(facets.mesh.boundaries()).toHaveLength(2);
    expectArea(sheet(torus, [a, 'right'], [b, 'left']), TORUS_AREA / 2);
  });

  it('may lie on both sides of one knot', () => {
    const { facets } = expectArea(sheet(torus, [knot(1), 'both']), TORUS_AREA);
    expect(facets.mesh.boundaries()).toHaveLength(0);
  });

  it('is all that lies outside its holes, wherever they are', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 7 }),
        fc.integer({ min: 0, max: 7 }),
        fc.integer({ min: 1, max: 4 }),
        (i, j, count) => {
          const holes = Array.from({ length: count }, (_, k) =>
            ovalOn(torus, [(i * TAU) / 8 + 1.5 * k, (j * TAU) / 8 + 0.2 * k], [0.3, 0.5]),
          );
          const inside = holes
            .map((hole) => audit(sheet(torus, [hole, 'left']), { chord: 0.2 }).area)
            .reduce((a, b) => a + b);
          expectArea(sheet(torus, ...holes.map((hole): [Edge, Side] => [hole, 'right'])), TORUS_AREA - inside, 0.2);
        },
      ),
      { numRuns: 10 },
    );
  });

  it('closes round slits along its parallels, and round a hole with a corner at its far end', () => {
    const slit = (from: number, to: number): [Edge, Side] => [
      arc(vertexAt(torus.point(from, 1)), torus.point((from + to) / 2, 1), vertexAt(torus.point(to, 1))),
      'both',
    ];
    expectArea(sheet(torus, slit(0, 1)), TORUS_AREA, 0.2);
    expectArea(sheet(torus, slit(1, 0.5), slit(2, 4)), TORUS_AREA, 0.2);
    expectArea(
      sheet(
        torus,
        ...polygonOn(torus, [
          [0, 0],
          [0.3, 0.4],
          [0.2, 0],
        ]),
      ),
      TORUS_AREA,
      0.2,
    );
    expectArea(
      sheet(
        torus,
        ...polygonOn(torus, [
          [0, 0],
          [0.2, 0],
          [0.3, -0.4],
        ]),
      ),
      TORUS_AREA,
      0.2,
    );
  });

  it('that is pinched is linked along its poles between two meridians', () => {
    const pinched = new Torus(WORLD, 5, 5);
    const pinch = vertexAt(ORIGIN);
    const meridian = (center: Vec3, axis: Vec3) =>
      makeEdge('m', new Circle(makeFrame(center, axis, center), 5), -Math.PI, Math.PI, pinch, pinch);
    const [a, b] = [meridian([5, 0, 0], [0, -1, 0]), meridian([0, 5, 0], X_AXIS)];
    expectArea(sheet(pinched, [a, 'right'], [b, 'left']), (TAU * TAU * 25) / 4);
    expectArea(sheet(pinched, [a, 'left'], [b, 'right']), (TAU * TAU * 25 * 3) / 4);
  });
});

describe('a sphere', () => {
  it('has a cap on each side of any circle: round a pole, through one, or through both', () => {
    fc.assert(
      fc.property(direction, fc.constantFrom(0.2, Math.PI / 4, 1.2, Math.PI / 2), (toward, angle) => {
        const rim = capRim(10, toward, angle);
        expectArea(sheet(sphere, [rim, 'left']), TAU * 100 * (1 - Math.cos(angle)), 0.1);
        expectArea(sheet(sphere, [rim, 'right']), TAU * 100 * (1 + Math.cos(angle)), 0.1);
      }),
    );
  });

  it('has a cap whose rim only just misses a pole', () => {
    for (const miss of [1e-2, -1e-2, 1e-4, -1e-4, 1e-7]) {
      const rim = capRim(10, [1, 0, 1], Math.PI / 4 + miss);
      expectArea(sheet(sphere, [rim, 'left']), TAU * 100 * (1 - Math.cos(Math.PI / 4 + miss)));
      expectArea(sheet(sphere, [rim, 'right']), TAU * 100 * (1 + Math.cos(Math.PI / 4 + miss)));
    }
  });

  it('has lunes, narrow and wide', () => {
    const [south, north] = [vertexAt([0, 0, -10]), vertexAt([0, 0, 10])];
    const [a, b] = [arc(south, [10, 0, 0], north), arc(south, [0, 10, 0], north)];
    expectArea(sheet(sphere, [a, 'right'], [b, 'left']), 100 * Math.PI);
    expectArea(sheet(sphere, [a, 'left'], [b, 'right']), 300 * Math.PI);
  });

  it('closes round a slit, from pole to pole or anywhere', () => {
    const [south, north, east] = [vertexAt([0, 0, -10]), vertexAt([0, 0, 10]), vertexAt([10, 0, 0])];
    for (const slit of [
      arc(south, [10, 0, 0], north),
      arc(east, [6, 0, 8], north),
      arc(east, [6, 8, 0], vertexAt([0, 10, 0])),
    ]) {
      expect(expectArea(sheet(sphere, [slit, 'both']), 400 * Math.PI).facets.mesh.boundaries()).toHaveLength(0);
    }
  });

  it('is not filled in by a sliver whose polylines run clockwise', () => {
    const [a, b] = [vertexAt(sphere.point(0, 1)), vertexAt(sphere.point(0.3, 1))];
    const [lower, upper] = [arc(a, sphere.point(0.15, 1.0005), b), arc(a, sphere.point(0.15, 1.001), b)];
    expect(audit(sheet(sphere, [lower, 'left'], [upper, 'right']), { chord: 0.5 }).area).toBeLessThan(0.1);
  });
});

describe('a cylinder', () => {
  const rims: [Edge, Side][] = [
    [circle(ORIGIN, Z_AXIS, 10), 'left'],
    [circle([0, 0, 30], Z_AXIS, 10), 'right'],
  ];

  it('between two outer loops is one row of long triangles, cut by one seam', () => {
    const { facets, triangles } = expectArea(sheet(cylinder, ...rims), TAU * 300, 1);
    expect(triangles).toBe(36);
    const layout = faceLayout(facets, 0);
    expect([layout.loopSegments.length / 2, layout.seamSegments.length / 2, layout.seamCrossings.length]).toEqual([
      36, 2, 4,
    ]);
    expect(layout.scale[0]).toBeCloseTo(10);
  });

  it('is cut through holes that leave no straight way', () => {
    const holes = Array.from({ length: 24 }, (_, i): [Edge, Side] => [
      ovalOn(cylinder, [(i * TAU) / 24, 5 + 10 * (i % 3)], [0.3, 3]),
      'right',
    ]);
    expectArea(sheet(cylinder, ...rims, ...holes), TAU * 300 - 24 * 9 * Math.PI);
  });

  it('holds a strip that winds round several times, with a hole in its last turn', () => {
    const strip = polygonOn(cylinder, [
      [0, 0],
      [20, 30],
      [20, 35],
      [0, 5],
    ]);
    expectArea(sheet(cylinder, ...strip, [ovalOn(cylinder, [18, 29.5], [0.1, 1]), 'right']), 1000 - Math.PI);
  });

  it('has a branched loop where a hole touches its rim', () => {
    const touch = vertexAt([10, 0, 0]);
    const rim = makeEdge('rim', new Circle(WORLD, 10), 0, TAU, touch, touch);
    const hole = edgeOn(cylinder, (t) => [0.5 * Math.sin(TAU * t), 5 - 5 * Math.cos(TAU * t)], touch, touch);
    expectArea(sheet(cylinder, [rim, 'left'], [hole, 'right'], rims[1]), TAU * 300 - 25 * Math.PI);
  });
});

describe('a cone', () => {
  const cone = new Cone(WORLD, 0, Math.PI / 4);

  it('is a fan about its apex, which is a lone vertex if it has one', () => {
    const [face] = sheet(cone, [circle([0, 0, 10], Z_AXIS, 10), 'right']).faces;
    const { facets, triangles } = expectArea(
      new Body([{ ...face, loneVertices: [vertexAt(ORIGIN)] }]),
      100 * Math.PI * Math.SQRT2,
      1,
    );
    expect([triangles, facets.mesh.vertexCount, facets.mesh.trianglesOfVertex(0).length]).toEqual([18, 19, 18]);
  });

  it('has sectors whose loops pass through the apex', () => {
    const [apex, a, b] = [vertexAt(ORIGIN), vertexAt([10, 0, 10]), vertexAt([0, 10, 10])];
    const wide = sheet(cone, [line(apex, a), 'left'], [arc(a, [-10, 0, 10], b), 'left'], [line(b, apex), 'left']);
    expectArea(wide, 75 * Math.PI * Math.SQRT2);
  });

  it('is refused where nothing bounds it', () => {
    expect(() => audit(sheet(cone, [circle([0, 0, 10], Z_AXIS, 10), 'left']), { chord: 1 })).toThrow(/do not bound/);
    expect(() => audit(sheet(new Cone(makeFrame(ORIGIN, Y_AXIS), 1, 1)), { chord: 1 })).toThrow(/no edges/);
  });
});
