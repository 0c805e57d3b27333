import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Edge, Vertex } from '../../body/body.ts';
import { makeFace as faceShape, makeVertex, straightEdge } from '../../body/entities.ts';
import { interiorPoint } from '../../body/face-contains.ts';
import { Plane } from '../../geometry/surfaces/plane.ts';
import { KernelError } from '../../math/error.ts';
import { makeFrame } from '../../math/frame.ts';
import { midpoint, ORIGIN, type Vec3 } from '../../math/vec3.ts';
import { type Complex, eulerCounts } from '../complex.ts';
import { boundaryOf, complexOf } from '../from-body.ts';
import { entityAt } from '../locate.ts';
import { adjacent } from '../queries.ts';
import { regionAt } from '../structure/enclosure.ts';
import {
  expectBalanced,
  expectPVerticesAgree,
  expectQueriesAgree,
  expectRegionsAgree,
  fingerprint,
} from '../testing/audit.ts';
import { bodyFrom, cubeAt, shifted, squareAt } from '../testing/lattice.ts';
import { bodyOf } from '../to-body.ts';
import {
  killEdgeCycle,
  killEdgeMakeShell,
  killEdgeVertex,
  makeEdgeCycle,
  makeEdgeKillShell,
  makeEdgeVertex,
  shellAt,
} from './edges.ts';
import { killFaceMakeCycle, killFaceRegion, makeFace, makeFaceKillCycle, makeFaceRegion } from './faces.ts';
import { killEdgeFace, killEdgeMakeLoop, makeEdgeFace, makeEdgeKillLoop } from './loops.ts';
import { killModelRegion, makeModelRegion } from './model.ts';
import { joinEdgesKillVertex, splitEdgeMakeVertex } from './split-edge.ts';
import { killVertexLoop, killVertexShell, makeVertexLoop, makeVertexShell } from './vertices.ts';

/** An operator that may refuse. If it does not, it returns its inverse, where the test checks that. */
type Attempt = [name: string, run: () => (() => void) | void];

let made = 0;
const newId = () => `n${made++}`;
const at = (c: Complex, point: Vec3) => entityAt(bodyOf(c), point);

function vertexAttempts(c: Complex, point: Vec3): Attempt[] {
  const there = at(c, point);
  const undoing =
    <Made>(made: Made, inverse: (made: Made) => unknown) =>
    () =>
      void inverse(made);
  if (!there)
    return [
      [
        'MVS',
        () => undoing(makeVertexShell(c, regionAt(c, point), makeVertex(newId(), point)), (v) => killVertexShell(c, v)),
      ],
    ];
  const handle = c.handleOf(there);
  if ('surface' in there)
    return [
      [
        'MVL',
        () =>
          undoing(makeVertexLoop(c, handle, makeVertex(newId(), point)), (v) =>
            killVertexLoop(c, adjacent(c, 'vertex', v, 'loop')[0]),
          ),
      ],
    ];
  if ('curve' in there)
    return [
      [
        'SEMV',
        () =>
          undoing(splitEdgeMakeVertex(c, handle, there.curve.invert(point), newId()), (e) =>
            joinEdgesKillVertex(c, adjacent(c, 'edge', e, 'vertex')[0]),
          ),
      ],
    ];
  return [
    ['KVS', () => killVertexShell(c, handle)],
    ['KVL', () => killVertexLoop(c, adjacent(c, 'vertex', handle, 'loop')[0])],
    ['JEKV', () => void joinEdgesKillVertex(c, handle)],
  ];
}

function edgeRemovals(c: Complex, edge: number): Attempt[] {
  return [
    ...adjacent(c, 'edge', edge, 'vertex').map((tip): Attempt => ['KEV', () => killEdgeVertex(c, edge, tip)]),
    ['KEC', () => killEdgeCycle(c, edge)],
    ['KEMS', () => void killEdgeMakeShell(c, edge)],
    ['KEF', () => killEdgeFace(c, edge, adjacent(c, 'edge', edge, 'face')[0])],
    ['KEML', () => void killEdgeMakeLoop(c, edge)],
  ];
}

function edgeAttempts(c: Complex, a: Vec3, b: Vec3): Attempt[] {
  const there = at(c, midpoint(a, b));
  if (there && 'curve' in there) return edgeRemovals(c, c.handleOf(there));
  const found = [at(c, a), at(c, b)];
  if (found.some((end) => end && !('point' in end) && end !== there)) return [];
  const ends = found.map((end, i) => (end && 'point' in end ? end : makeVertex(newId(), [a, b][i])));
  const edge = straightEdge(newId(), ends[0], ends[1]);
  const tip = ends.find((end) => c.find(end) < 0);
  const withInverse = (make: () => unknown, kill: (edge: number) => unknown) => () => (
    make(),
    () => void kill(c.handleOf(edge))
  );
  const dropTip = (e: number) => killEdgeVertex(c, e, c.handleOf(tip!));
  if (there) {
    const face = c.handleOf(there);
    return [
      ['MEV', withInverse(() => makeEdgeVertex(c, { face }, edge), dropTip)],
      [
        'MEF',
        withInverse(
          () => makeEdgeFace(c, face, edge, newId()),
          (e) => killEdgeFace(c, e, adjacent(c, 'edge', e, 'face')[1]),
        ),
      ],
      [
        'MEKL',
        withInverse(
          () => makeEdgeKillLoop(c, face, edge),
          (e) => killEdgeMakeLoop(c, e),
        ),
      ],
    ];
  }
  const shells = ends
    .filter((end) => c.find(end) >= 0)
    .map((end) => shellAt(c, c.handleOf(end), regionAt(c, midpoint(a, b))));
  return [
    ['MEV', withInverse(() => makeEdgeVertex(c, { shell: shells[0] }, edge), dropTip)],
    [
      'MEC',
      withInverse(
        () => makeEdgeCycle(c, shells[0], edge),
        (e) => killEdgeCycle(c, e),
      ),
    ],
    [
      'MEKS',
      withInverse(
        () => makeEdgeKillShell(c, shells[0], shells[1], edge),
        (e) => killEdgeMakeShell(c, e),
      ),
    ],
  ];
}

function faceAttempts(c: Complex, corners: Vec3[], axis: number): Attempt[] {
  const there = at(c, midpoint(corners[0], corners[2]));
  if (there && 'surface' in there) {
    const face = c.handleOf(there);
    const restore = () => void makeFace(c, there, boundaryOf(c, there));
    return [
      ['KFMC', () => (killFaceMakeCycle(c, face), restore)],
      ['KFR', () => (killFaceRegion(c, face), restore)],
    ];
  }
  const vertices = corners.map((corner) => at(c, corner));
  const sides = corners.map((corner, i) => at(c, midpoint(corner, corners[(i + 1) % 4])));
  if (!vertices.every((v): v is Vertex => !!v && 'point' in v) || !sides.every((e): e is Edge => !!e && 'curve' in e))
    return [];
  const uses = sides.map((edge, i) => ({
    edge,
    side: edge.start === vertices[i] ? ('left' as const) : ('right' as const),
  }));
  const shape = faceShape(newId(), new Plane(makeFrame(corners[0], shifted(ORIGIN, axis))), uses, { material: 'none' });
  const boundary = boundaryOf(c, shape);
  return [
    ['MFKC', () => (makeFaceKillCycle(c, shape, boundary), () => killFaceMakeCycle(c, c.handleOf(shape)))],
    ['MFR', () => (makeFaceRegion(c, shape, boundary), () => killFaceRegion(c, c.handleOf(shape)))],
  ];
}

/** A box of 3 × 3 × 3, with some cubes, wires and points in it. */
function scene(cubes: Vec3[], wires: [Vec3, number][], points: Vec3[]): Complex {
  const skin = [0, 1, 2].flatMap((axis) =>
    Array.from({ length: 18 }, (_, i) =>
      squareAt(
        shifted(shifted(shifted(ORIGIN, axis, i < 9 ? 0 : 3), axis + 1, i % 3), axis + 2, Math.floor(i / 3) % 3),
        axis,
      ),
    ),
  );
  const c = complexOf(
    bodyFrom(
      [...skin, ...cubes.flatMap(cubeAt)],
      wires.map(([point, axis]) => [point, shifted(point, axis)]),
      points,
    ),
  );
  // Merged walls give room for the operators that work within a face.
  for (const edge of c.edges.all())
    if (edge % 7 && c.edges.has(edge))
      edgeRemovals(c, edge)
        .slice(0, 2)
        .concat(edgeRemovals(c, edge).slice(4, 5))
        .some(([, run]) => succeeds(run));
  return c;
}

function succeeds(run: () => unknown): boolean {
  try {
    run();
    return true;
  } catch (error) {
    if (error instanceof KernelError) return false;
    throw error;
  }
}

const place = (most: number) => fc.tuple(fc.nat(most), fc.nat(most), fc.nat(most)) as fc.Arbitrary<Vec3>;
const move = fc.record({
  dimension: fc.constantFrom(0, 1, 1, 1, 2, 2),
  point: place(3),
  axis: fc.nat(2),
  first: fc.nat(5),
  again: fc.boolean(),
});

describe('Euler operators', () => {
  it('keep the structure true through random sequences, are undone by their inverses, and refuse cleanly', () => {
    const used = new Set<string>();
    const start = fc.tuple(
      fc.array(place(2), { maxLength: 4 }),
      fc.array(fc.tuple(place(2), fc.nat(2)), { maxLength: 8 }),
      fc.array(place(3), { maxLength: 3 }),
    );
    fc.assert(
      fc.property(start, fc.array(move, { minLength: 50, maxLength: 50 }), ([cubes, wires, points], moves) => {
        const c = scene(cubes, wires, points);
        for (const { dimension, point, axis, first } of moves.flatMap((m) => (m.again ? [m, m] : [m]))) {
          const attemptsNow = () =>
            dimension === 0
              ? vertexAttempts(c, point)
              : dimension === 1
                ? edgeAttempts(c, point, shifted(point, axis))
                : faceAttempts(c, squareAt(point, axis), axis);
          const before = fingerprint(c);
          const count = attemptsNow().length;
          for (let i = 0; i < count; i++) {
            const [name, run] = attemptsNow()[(first + i) % count];
            let inverse: (() => void) | void = undefined;
            const done = succeeds(() => (inverse = run()));
            if (done && inverse) (inverse as () => void)();
            if (!done || inverse) expect(fingerprint(c), name).toBe(before);
            if (!done) continue;
            if (inverse) attemptsNow()[(first + i) % count][1]();
            used.add(name);
            break;
          }
          expectBalanced(c);
          expectPVerticesAgree(c);
          expectRegionsAgree(c);
        }
        expectQueriesAgree(c);
      }),
      { numRuns: 15, endOnFailure: true },
    );
    expect([...used].sort().join(' ')).toBe(
      'JEKV KEC KEF KEML KEMS KEV KFMC KFR KVL KVS MEC MEF MEKL MEKS MEV MFKC MFR MVL MVS SEMV',
    );
  }, 60_000);

  it('begin and end a model', () => {
    const c = makeModelRegion();
    const vertex = makeVertexShell(c, 0, makeVertex('v', ORIGIN));
    expect(() => killModelRegion(c)).toThrow('not empty');
    killVertexShell(c, vertex);
    killModelRegion(c);
    expect(c.regions.count).toBe(0);
  });

  it('give a cube 2 = 1 − 0 + 1', () => {
    expect(eulerCounts(complexOf(bodyFrom(cubeAt(ORIGIN))))).toEqual({
      vertices: 8,
      edges: 12,
      faces: 6,
      holeLoops: 0,
      voidShells: 1,
      cycles: 0,
      finiteRegions: 1,
    });
  });

  it('list the faces at an edge in radial order', () => {
    const pages = [0, 3, 1, 4, 2].map((turn): Vec3[] => [ORIGIN, [0, 0, 1], [Math.cos(turn), Math.sin(turn), 0]]);
    const body = bodyFrom(pages);
    const c = complexOf(body);
    const turns = adjacent(c, 'edge', c.handleOf(body.edges[0]), 'face').map((face) => {
      const [x, y] = interiorPoint(c.faceShapes[face]);
      return Math.round((Math.atan2(y, x) + 2 * Math.PI) % (2 * Math.PI - 1e-9));
    });
    expect(turns).toEqual([0, 1, 2, 3, 4]);
  });
});
