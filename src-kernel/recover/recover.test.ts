import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Body } from '../body/body.ts';
import { faceArea } from '../body/face-integrals.ts';
import { facetBody } from '../facet/facet-body.ts';
import { evaluateHistory } from '../history/evaluate-history.ts';
import { areaOf, volumeOf } from '../inspect/measure.ts';
import { validate } from '../inspect/validate.ts';
import { compose, IDENTITY, rotation, translation, type Transform } from '../math/transform.ts';
import { midpoint } from '../math/vec3.ts';
import { withoutTriangles } from '../mesh/drop-triangles.ts';
import { measureMesh } from '../mesh/measure-mesh.ts';
import { Mesh } from '../mesh/mesh.ts';
import { cube, meshOf, ring } from '../mesh/testing/meshes.ts';
import { tidyMesh } from '../mesh/tidy-mesh.ts';
import { transformMesh } from '../mesh/transform-mesh.ts';
import { deviationsOf } from './deviation.ts';
import { meshToBody } from './mesh-to-body.ts';
import { recoverParts } from './recover-parts.ts';
import { recover } from './recover.ts';

type Op = Record<string, unknown>;

const Z = [0, 0, 1];
const box = (id: string, origin: number[], size: number[]) => ({ id, op: 'box', origin, size });
const cylinder = (id: string, origin: number[], radius: number, height: number, axis = Z) => ({
  id,
  op: 'cylinder',
  origin,
  axis,
  radius,
  height,
});
const combine = (op: string, ...solids: Op[]) => [...solids, { id: op, op, bodies: solids.map(({ id }) => id) }];
const swept = (curve: Op, director: Op, origin = [0, 0, 0]) => [
  { id: 'sketch', op: 'sketch', plane: { origin, normal: Z, xAxis: [1, 0, 0] }, curves: [curve] },
  { id: 'swept', op: 'sweep', body: 'sketch', director },
];
const TURN = { rotate: { origin: [0, 0, 0], axis: [0, 1, 0], degrees: 360 } };
const hexagon = Array.from({ length: 6 }, (_, i) => [8 * Math.cos((i * Math.PI) / 3), 8 * Math.sin((i * Math.PI) / 3)]);
const PLATE = box('plate', [-20, -15, 0], [40, 30, 10]);

const PARTS: Record<string, Op[]> = {
  'a drilled plate': combine(
    'subtract',
    PLATE,
    cylinder('a', [-10, 0, -1], 3.3, 12),
    cylinder('b', [10, 2, 4], 3.3, 12),
  ),
  'a hexagonal pocket': [
    PLATE,
    ...swept({ type: 'polygon', points: hexagon }, { translate: [0, 0, 9] }, [0, 0, 4]),
    { id: 'cut', op: 'subtract', bodies: ['plate', 'swept'] },
  ],
  'a shaft with a narrow flat': combine(
    'subtract',
    cylinder('a', [0, 0, 0], 10, 40),
    box('b', [9.3, -9, 15], [5, 18, 40]),
  ),
  'a ball with a small flat': combine(
    'subtract',
    { id: 'a', op: 'sphere', center: [0, 0, 0], radius: 10 },
    box('b', [9.6, -9, -9], [5, 18, 18]),
  ),
  'a pin with shallow leads': swept(
    {
      type: 'polygon',
      points: [
        [0, 0],
        [3.7, 0],
        [4, 1],
        [4, 19],
        [3.7, 20],
        [0, 20],
      ],
    },
    TURN,
  ),
  'a ring with rounded corners': swept(
    {
      type: 'polygon',
      points: [
        [8, 0],
        [20, 0],
        [16, 9],
        [8, 9],
      ],
      radius: 2,
    },
    TURN,
  ),
  'a slot-shaped bar': swept(
    {
      type: 'polygon',
      points: [
        [0, 0],
        [30, 0],
        [24, 17],
        [0, 12],
      ],
      radius: 4,
    },
    { translate: [0, 0, 6] },
  ),
  'a tee': combine('union', cylinder('a', [0, 0, -15], 8, 30), cylinder('b', [0, 1, 0], 5, 20, [1, 0, 0.2])),
  'a pointed cone': [{ id: 'a', op: 'cone', origin: [0, 0, 0], axis: Z, radius: 7, topRadius: 0, height: 12 }],
  'a torus': [{ id: 'a', op: 'torus', center: [0, 0, 0], axis: Z, majorRadius: 12, minorRadius: 3 }],
};

async function make(ops: Op[]) {
  const model = await evaluateHistory({ ops } as Parameters<typeof evaluateHistory>[0]);
  model.check();
  return (await model.load())[0].shape as Body;
}

/** The mesh as a file would hold it. */
function exported(body: Body, placement: Transform = IDENTITY, round: (x: number, i: number) => number = Math.fround) {
  const { positions, corners } = transformMesh(facetBody(body, { chord: 0.05, angle: 20 }).mesh, placement);
  return new Mesh(positions.map(round), corners);
}

const kindsOf = (body: Body) => body.faces.map(({ surface }) => surface.kind).sort();

function expectRecovered(mesh: Mesh, original: Body, digits = 5, tolerance?: number) {
  const { body, facetedShare } = recover(mesh, { tolerance });
  expect([kindsOf(body), body.edges.length, facetedShare]).toEqual([kindsOf(original), original.edges.length, 0]);
  expect(volumeOf(body) / volumeOf(original)).toBeCloseTo(1, digits);
  expect(areaOf(body) / areaOf(original)).toBeCloseTo(1, digits);
  return body;
}

const coordinate = fc.integer({ min: -70, max: 70 });
const placements = fc
  .tuple(coordinate, coordinate, coordinate, fc.integer({ min: 1, max: 359 }))
  .map(([x, y, z, turn]) => compose(translation([x, y, z]), rotation([0, 0, 0], [x, z, 31], turn / 57)));

test.each(Object.keys(PARTS))('%s comes back with its own faces, wherever it stands', async (name) => {
  const original = await make(PARTS[name]);
  expectRecovered(exported(original), original);
  fc.assert(
    fc.property(placements, (placement) => void expectRecovered(exported(original, placement), original)),
    { numRuns: 2, endOnFailure: true },
  );
});

test('a box filleted all round comes back exactly tangent, with round sizes', async () => {
  const faces = (await make([PLATE])).faces.map(({ id }) => id);
  const original = await make([PLATE, { id: 'round', op: 'fillet', body: 'plate', faces, radius: 2.7 }]);
  const body = expectRecovered(exported(original), original, 10);
  expect(new Set(body.faces.flatMap(({ surface }) => ('radius' in surface ? surface.radius : [])))).toEqual(
    new Set([2.7]),
  );
  expect(Math.max(...[...body.edges, ...body.vertices].map(({ tolerance }) => tolerance))).toBe(1e-6);
});

test('equal and parallel holes are exactly so, in a turned part with no round sizes', async () => {
  const holes = [-10, 10].map((x) => cylinder(`h${x}`, [x, 0, -1], Math.PI, 12));
  const { body } = recover(
    exported(await make(combine('subtract', PLATE, ...holes)), rotation([1, 2, 3], [3, 1, 2], 1)),
  );
  const [a, b] = body.faces.flatMap(({ surface }) => (surface.kind === 'cylinder' ? surface : []));
  expect([a.radius, ...a.frame.z.map(Math.abs)]).toEqual(
    [b.radius, ...b.frame.z.map(Math.abs)].map((x) => expect.closeTo(x, 11)),
  );
});

test('coordinates kept to three decimals, or shaken within a given tolerance, still give the faces', async () => {
  const original = await make(PARTS['a drilled plate']);
  const placement = rotation([0, 0, 0], [1, 2, 3], 0.7);
  expectRecovered(
    exported(original, placement, (x) => Number(x.toFixed(3))),
    original,
    3,
  );
  expectRecovered(
    exported(original, placement, (x, i) => x + 0.004 * Math.sin(i * i)),
    original,
    2,
    0.02,
  );
});

test('a ball is given the axis of its flat, so that the edge is a parallel', async () => {
  const { body } = recover(exported(await make(PARTS['a ball with a small flat']), rotation([0, 0, 0], [1, 2, 3], 1)));
  const [a, b] = body.faces.map(({ surface }) => ('frame' in surface ? surface.frame.z : Z).map(Math.abs));
  expect(a).toEqual(b.map((x) => expect.closeTo(x, 9)));
});

test('a wide flat beside a very short fillet is not taken for one cylinder', async () => {
  const arc = [0, 1, 2, 3].map((i) => [30 + 2 * Math.sin(0.02 * i), 8 + 2 * Math.cos(0.02 * i)]);
  const points = [[0, 0], [0, 10], ...arc, [60, 8.2], [60, 0]];
  const original = await make(swept({ type: 'polygon', points }, { translate: [0, 0, 6] }));
  expect(volumeOf(recover(exported(original)).body) / volumeOf(original)).toBeCloseTo(1, 4);
});

test('a ledge finer than the tolerance leaves no face without area', async () => {
  const bores = [
    cylinder('a', [0, 0, -1], 1.4, 2.5),
    cylinder('b', [0.006, 0, 1.5], 1.4, 0.1),
    cylinder('c', [0, 0, 1.6], 1.4, 3),
  ];
  const original = await make(combine('subtract', box('plate', [-20, -15, 0], [40, 30, 1.7]), ...bores));
  const { positions, corners } = facetBody(original, { chord: 0.01 }).mesh;
  const rounded = positions.map((x) => Number(x.toFixed(3)));
  const { body } = recover(new Mesh(rounded, corners));
  expect(Math.min(...body.faces.map(faceArea))).toBeGreaterThan(1e-6);
});

test('an open tube comes back as a cylindrical sheet between two circles', async () => {
  const mesh = exported(await make([cylinder('a', [0, 0, 0], 5, 10)]));
  const isCap = (t: number) => new Set(mesh.verticesOfTriangle(t).map((v) => mesh.point(v)[2])).size === 1;
  const { body } = recover(withoutTriangles(mesh, isCap));
  expect(body.faces).toMatchObject([{ material: 'none', surface: { kind: 'cylinder', radius: 5 } }]);
  expect(body.edges.map(({ curve }) => curve.kind)).toEqual(['circle', 'circle']);
});

test('a triangle with no area, along an edge, makes no face', () => {
  const [[a, b, c], ...rest] = cube();
  const middle = midpoint(a, b);
  const body = meshToBody(meshOf([[a, middle, c], [middle, b, c], [a, b, middle], ...rest]), 'm');
  expect([body.faces.length, body.edges.length, validate(body)]).toEqual([6, 12, []]);
});

test('deviation is the sag of the facets', async () => {
  const { ofTriangles, ofVertices } = deviationsOf(recover(exported(await make([cylinder('a', [0, 0, 0], 50, 10)]))));
  expect(Math.max(...ofTriangles)).toBeCloseTo(0.045, 2);
  expect(ofVertices).toBeLessThan(1e-5);
});

test('what fits nothing stays as facets of a valid solid, beside what does', async () => {
  const lumpy = ring(40, 16, (u, v) => 4 + Math.max(0, Math.sin(u)) * (0.5 + 0.3 * Math.sin(3 * v + 5 * u)));
  const { body, facetedShare } = recover(meshOf(lumpy));
  expect(kindsOf(body).filter((kind) => kind !== 'plane')).toEqual(['torus']);
  expect(facetedShare).toBeCloseTo(0.53, 1);
  expect(validate(body)).toEqual([]);
  expect(volumeOf(body) / measureMesh(meshOf(lumpy)).volume).toBeCloseTo(1.01, 1);
});

test('solids that overlap in one mesh become separate valid bodies, each with its voids', () => {
  const shape = meshOf([...cube(), ...cube([1, 1, 1], 2), ...cube([8, 3, 3], 4)]);
  const parts = recoverParts([{ name: 'Pair', shape, placement: IDENTITY }]);
  expect(parts.map(({ name, shape }) => [name, volumeOf(shape as Body), validate(shape as Body)])).toEqual([
    ['Pair 1', expect.closeTo(992, 9), []],
    ['Pair 2', expect.closeTo(64, 9), []],
  ]);
});

test('a mesh becomes a body of flat faces, with its cells, voids, sheets, wires and points', () => {
  const wall = cube([10, 0, 0]).filter((triangle) => triangle.some(([x]) => x > 10));
  const { positions, corners } = tidyMesh(
    meshOf([...cube(), ...wall, ...cube([2, 2, 2], 3), ...cube([40, 0, 0]).slice(0, 2)]),
  );
  const extra = positions.length / 3;
  const options = { polylines: [Uint32Array.of(0, extra)], points: Uint32Array.of(extra + 1) };
  const body = meshToBody(new Mesh(Float64Array.of(...positions, -5, 0, 0, -9, 9, 9), corners, options), 'm');
  expect(validate(body)).toEqual([]);
  const count = (material: string) => body.faces.filter((face) => face.material === material).length;
  expect([count('behind'), count('both'), count('none'), body.wires.length, body.points.length]).toEqual([
    16, 1, 1, 1, 1,
  ]);
  expect(volumeOf(body)).toBeCloseTo(1973, 9);
});
