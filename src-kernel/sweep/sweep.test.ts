import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeBox, makeSphere } from '../body/primitives.ts';
import { edgeAt, faceAt, vertexAt } from '../complex/locate.ts';
import { expectBalanced, expectRegionsAgree } from '../complex/testing/audit.ts';
import { bodyFrom, grid } from '../complex/testing/lattice.ts';
import { bodyOf } from '../complex/to-body.ts';
import type { Entity } from '../complex/complex.ts';
import { KernelError } from '../math/error.ts';
import { inheritMarks, type Mark } from './marks.ts';
import { sweepComplex } from './sweep.ts';
import { aboutY, disc, expectBody, kindsOf, polygon, rectangle, sketch, sweep } from './testing/profiles.ts';

const { PI } = Math;
const UP = { translate: [0, 0, 2] } as const;

describe('marks', () => {
  it('give the counts that combinatorics predicts, on any plan', () => {
    const plan = grid(3);
    const entities = [...plan.faces, ...plan.edges, ...plan.vertices];
    const marking = fc.array(fc.constantFrom<Mark>(-1, -1, 0, 1), {
      minLength: entities.length,
      maxLength: entities.length,
    });
    fc.assert(
      fc.property(
        marking,
        fc.constantFrom('merge' as const, 'keep' as const),
        fc.integer({ min: 1, max: 3 }),
        (drawn, cells, steps) => {
          const marks = new Map<Entity, Mark>(entities.map((entity, i) => [entity, drawn[i]]));
          const markOf = inheritMarks(plan, marks);
          fc.pre(drawn.some((mark) => mark >= 0));
          const count = (list: readonly Entity[], least: Mark) =>
            list.filter((entity) => markOf(entity) >= least).length;
          const inner = plan.edges.filter((edge) => cells === 'merge' && count(plan.facesOf(edge), 1) === 2);
          const buried = plan.vertices.filter((vertex) => plan.edgesOf(vertex).every((edge) => inner.includes(edge)));
          const complex = sweepComplex(plan, {
            origin: 's',
            director: { translate: [0.3, -0.2, 2] },
            marks,
            cells,
            steps,
          });
          expectBody(bodyOf(complex), {
            vertices: 16 + steps * count(plan.vertices, 0),
            edges: 24 + steps * (count(plan.edges, 0) + count(plan.vertices, 1) - buried.length),
            faces: 9 + steps * (count(plan.faces, 0) + count(plan.edges, 1) - inner.length),
            volume: 2 * steps * count(plan.faces, 1),
          });
          expectBalanced(complex);
          expectRegionsAgree(complex);
        },
      ),
    );
  });

  it('leave a merely enclosed space void', () => {
    const room = grid(1);
    const marks = new Map<Entity, Mark>([[room.faces[0], 0], ...room.edges.map((edge): [Entity, Mark] => [edge, 1])]);
    expectBody(sweep(room, UP, { marks }), { faces: 6, cells: 0, voids: 1, volume: 0 });
  });

  it('sweep a face of a solid into a second cell, and keep the rest as it is', () => {
    const box = makeBox('b', [0, 0, 0], [1, 2, 3]);
    const taller = sweep(box, UP, { marks: new Map([[faceAt(box, [0.5, 1, 3]), 1]]) });
    expectBody(taller, { faces: 11, cells: 2, volume: 10 });
    expect(taller.faces).toContain(faceAt(box, [0.5, 1, 0]));
  });

  it('put a rail from a point of a face inside the cell', () => {
    const dotted = sketch({ type: 'circle', center: [0, 0], radius: 1 }, { type: 'point', at: [0, 0] });
    const complex = sweepComplex(dotted, { origin: 's', director: UP });
    expectBody(bodyOf(complex), { vertices: 2, wireLength: 2, cells: 1 });
    expectRegionsAgree(complex);
  });

  it('name what they make after the generator', () => {
    const ids = sweep(disc(1), UP, { steps: 2 }).faces.map(({ id }) => id.replace(/\(k\/.*/, ''));
    expect(ids.slice(1)).toEqual(['s/side', 's/end', 's/side2', 's/end2']);
  });

  it('hold the paper’s thousand cubes in less than its 644,192 bytes', () => {
    const cubes = sweepComplex(grid(10), { origin: 's', director: UP, steps: 10, cells: 'keep' });
    expect([cubes.regions.count, cubes.faces.count, cubes.pEdges.count, cubes.pVertices.count]).toEqual([
      1001, 3300, 13200, 1331,
    ]);
    expect(cubes.trimmedByteLength()).toBeLessThanOrEqual(644_192);
  });
});

describe('rotation', () => {
  const halfDisc = (x: number, y: number) =>
    sketch({ type: 'arc', center: [x, 0], from: [0, -y], to: [0, y] }, { type: 'line', from: [0, y], to: [0, -y] });

  it('closes seamlessly on the simplest surfaces', () => {
    const torus = sweep(disc(1, [3, 0]), aboutY(360));
    expectBody(torus, { faces: 1, edges: 0, vertices: 0, volume: 6 * PI * PI });
    const ball = sweep(halfDisc(0, 2), aboutY(-360));
    expectBody(ball, { faces: 1, edges: 0, vertices: 0, volume: (32 * PI) / 3 });
    const peg = sweep(polygon([0, 0], [1, 0], [1, 1], [0, 4]), aboutY(360));
    expectBody(peg, { faces: 3, edges: 2, vertices: 0, volume: 2 * PI });
    expect([torus, ball, peg].map(kindsOf)).toEqual(['torus', 'sphere', 'cone cylinder plane']);
  });

  it('makes apples, lemons and pinched tori', () => {
    const forms = [halfDisc(3, 4), halfDisc(-3, 4), disc(1, [1, 0])].map((profile) => {
      const body = sweep(profile, aboutY(360));
      expectBody(body, { faces: 1, edges: 0, cells: 1 });
      return 'form' in body.faces[0].surface && body.faces[0].surface.form;
    });
    expect(forms).toEqual(['apple', 'lemon', 'apple']);
  });

  it('turns holes into voids, splines into surfaces of revolution and skew lines into hyperboloids', () => {
    const ring = sketch({ type: 'circle', center: [5, 0], radius: 2 }, { type: 'circle', center: [5, 0], radius: 1 });
    expectBody(sweep(ring, aboutY(360)), { cells: 1, voids: 1, volume: 30 * PI * PI });
    expectBody(
      sweep(sketch({ type: 'ellipse', center: [5, 0], radii: [2, 1] }), aboutY(360)),
      { faces: 1, volume: 20 * PI * PI },
      1e-7,
    );
    const skew = sweep(
      bodyFrom(
        [],
        [
          [
            [1, -1, -1],
            [1, 1, 1],
          ],
        ],
      ),
      aboutY(200),
    );
    expectBody(skew, { faces: 1, edges: 4 });
    expect(kindsOf(skew)).toBe('revolution');
  });

  it('keeps the generator under `keep`, between steps, and where something else holds it', () => {
    expectBody(sweep(disc(1, [3, 0]), aboutY(360), { cells: 'keep' }), {
      faces: 2,
      edges: 1,
      cells: 1,
      volume: 6 * PI * PI,
    });
    expectBody(sweep(rectangle([0, 0], [1, 1]), aboutY(360), { cells: 'keep' }), { faces: 4, cells: 1, volume: PI });
    expectBody(sweep(rectangle([0, 0], [1, 1]), aboutY(90), { steps: 4 }), { faces: 16, cells: 4, volume: PI });
    const plan = grid(3, 1);
    expectBody(sweep(plan, aboutY(360), { marks: new Map([[faceAt(plan, [1.5, 0.5, 0]), 1]]) }), {
      faces: 6,
      cells: 1,
      volume: 3 * PI,
    });
    expectBody(sweep(grid(2), aboutY(360)), { faces: 6, vertices: 0, cells: 1, volume: 8 * PI });
  });

  it('joins two cones at the vertex on the axis', () => {
    expectBody(sweep(polygon([0, 0], [1, -1], [1, 1]), aboutY(360)), {
      faces: 3,
      vertices: 1,
      cells: 1,
      volume: (4 * PI) / 3,
    });
    expectBody(sweep(halfDisc(0, 1), aboutY(270)), { faces: 3, edges: 3, vertices: 2, volume: PI });
  });
});

describe('refusals', () => {
  const refusal = (run: () => unknown): KernelError => {
    try {
      run();
    } catch (error) {
      if (error instanceof KernelError) return error;
    }
    throw new Error('It was not refused.');
  };

  it.each([
    ['in its plane', () => sweep(disc(1), { translate: [1, 0, 0] }), 'lies in the plane'],
    [
      'about its normal',
      () => sweep(disc(1, [3, 0]), { rotate: { origin: [0, 0, 0], axis: [0, 0, 1], degrees: 40 } }),
      'lies in the plane',
    ],
    [
      'along an edge',
      () =>
        sweep(
          bodyFrom(
            [],
            [
              [
                [0, 0, 0],
                [0, 0, 1],
              ],
            ],
          ),
          UP,
        ),
      'runs along the edge',
    ],
    ['across the axis', () => sweep(rectangle([-1, 0], [3, 1]), aboutY(90)), 'pass through itself'],
    ['touching the axis', () => sweep(disc(1, [1, 0]), aboutY(90)), 'pass through itself'],
    ['beyond a turn', () => sweep(disc(1, [3, 0]), aboutY(200), { steps: 2 }), 'more than 360'],
    ['a closed face', () => sweep(makeSphere('b', [0, 0, 0], 1), UP), 'pass through itself'],
    [
      'coils that overlap',
      () => sweep(disc(1, [4, 0]), { helix: { origin: [0, 0, 0], axis: [0, 1, 0], pitch: 1.5, turns: 2 } }),
      'pass through itself',
    ],
  ])('show the place: %s', (_, run, words) => {
    const { message, place } = refusal(run);
    expect(message).toContain(words);
    expect(place).toHaveLength(3);
  });

  it('say when nothing is marked or found', () => {
    expect(() => sweep(grid(1), UP, { marks: new Map() })).toThrow('Nothing is marked');
    expect(() => edgeAt(grid(1), [0.5, 0.5, 0])).toThrow('no edge at (0.5, 0.5, 0)');
    expect(() => faceAt(grid(2), [1, 0.5, 0])).toThrow('more than one face');
    expect(vertexAt(grid(1), [1, 1.0001, 0]).point).toEqual([1, 1, 0]);
  });
});
