import { describe, expect, it } from 'vitest';
import type { Body } from '../../body/body.ts';
import { expectBody } from '../../sweep/testing/profiles.ts';
import { evaluateHistory } from '../evaluate-history.ts';
import type { Step } from '../script.ts';

async function bodiesOf(...ops: Step[]): Promise<Body[]> {
  const model = await evaluateHistory({ ops });
  model.check();
  return (await model.load()).map(({ shape }) => shape as Body);
}

const box = { id: 'b', op: 'box', origin: [0, 0, 0], size: [4, 4, 4] };
const circle = {
  id: 'k',
  op: 'sketch',
  plane: { face: { body: 'b', id: 'b/top' } },
  curves: [{ type: 'circle', center: [2, 2], radius: 1 }],
};
const up = (distance: number) => ({ translate: [0, 0, 1], distance });

describe('the sweep operation', () => {
  it('adds a sketch to a body, or cuts it from one', async () => {
    const [boss] = await bodiesOf(box, circle, {
      id: 's',
      op: 'sweep',
      body: 'k',
      bodies: ['b'],
      combine: 'add',
      director: up(2),
    });
    expectBody(boss, { cells: 1, faces: 8, volume: 64 + 2 * Math.PI });
    const [hole] = await bodiesOf(box, circle, {
      id: 's',
      op: 'sweep',
      body: 'k',
      bodies: ['b'],
      combine: 'cut',
      director: up(-9),
    });
    expectBody(hole, { cells: 1, faces: 7, volume: 64 - 4 * Math.PI });
  });

  it('adds or cuts with a body’s own face, named by id or by a point', async () => {
    const own = { id: 's', op: 'sweep', bodies: ['b'] };
    const [taller] = await bodiesOf(box, {
      ...own,
      combine: 'add',
      director: up(1),
      marks: [{ face: 'b/top', mark: 1 }],
    });
    expectBody(taller, { faces: 6, volume: 80 });
    const [lower] = await bodiesOf(box, {
      ...own,
      combine: 'cut',
      director: up(-1),
      marks: [{ face: [1, 1, 4], mark: 1 }],
    });
    expectBody(lower, { faces: 6, volume: 48 });
  });

  it('takes its direction from the generator, and its axis from an edge', async () => {
    const marks = [{ face: 'b/left', mark: 1 }];
    const [slab] = await bodiesOf(box, {
      id: 's',
      op: 'sweep',
      body: 'b',
      combine: 'new',
      director: { distance: 1 },
      marks,
    });
    expect(slab.vertices.map(({ point }) => point[0]).sort()).toEqual([-1, -1, -1, -1, 0, 0, 0, 0]);
    const rotate = { about: { body: 'b', id: 'b/left-bottom' }, degrees: 360 };
    const [wheel] = await bodiesOf(box, {
      id: 's',
      op: 'sweep',
      body: 'b',
      combine: 'new',
      director: { rotate },
      marks,
    });
    expectBody(wheel, { faces: 3, volume: 64 * Math.PI });
  });

  it('leaves a body alone when all of it is marked to stay', async () => {
    for (const marks of [[], [{ face: 'b/top', mark: -1 }]])
      expectBody((await bodiesOf(box, { id: 's', op: 'sweep', body: 'b', director: up(1), marks }))[0], {
        faces: 6,
        volume: 64,
      });
  });

  it('follows the edges of another body, and sweeps an earlier sweep’s images', async () => {
    const plan = {
      id: 'g',
      op: 'complex',
      points: [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ],
      faces: [[0, 1, 2]],
    };
    const rail = {
      id: 'r',
      op: 'complex',
      points: [
        [0, 0, 0],
        [0, 0, 5],
        [5, 0, 5],
      ],
      edges: [
        [2, 1],
        [0, 1],
      ],
    };
    const first = { id: 's', op: 'sweep', body: 'g', director: { along: { body: 'r' } } };
    const [, elbow] = await bodiesOf(plan, rail, first, {
      id: 't',
      op: 'sweep',
      body: 's',
      director: { translate: [2, 0, 0] },
      marks: [{ face: 's/end(g/f0-1-2)', mark: 1 }],
    });
    expectBody(elbow, { cells: 2, volume: (10 - 2 / 3) / 2 + 1 });
  });

  it.each([
    [{ director: {} }, 'must have one of'],
    [{ director: up(0) }, 'no length'],
    [{ director: up(1), marks: [{ mark: 1 }] }, 'must name one'],
    [{ director: up(1), marks: [{ edge: [9, 9, 9], mark: 1 }] }, 'no edge at (9, 9, 9)'],
    [{ director: up(1), steps: 1e6 }, 'too large'],
    [{ director: up(1), combine: 'cut', marks: [{ vertex: [0, 0, 0], mark: 1 }] }, 'material to cut with'],
  ])('refuses %j', async (rest, words) => {
    await expect(bodiesOf(box, { id: 's', op: 'sweep', body: 'b', ...rest })).rejects.toThrow(words);
  });
});

describe('the direct edits', () => {
  it('run as steps, one on another', async () => {
    const edits = [
      { op: 'split-edge', edge: [1, 0, 4] },
      { op: 'split-face', face: 'b/top', from: [1, 0, 4], to: [1, 4, 4] },
      { op: 'merge-faces', faces: ['b/top'] },
      {
        op: 'join-edges',
        vertices: [
          [1, 0, 4],
          [1, 4, 4],
        ],
      },
      { op: 'add-point', at: [9, 9, 9] },
      { op: 'add-wire', from: 'e4/point', to: [4, 4, 4] },
      { op: 'delete-edge', edges: ['e5/wire'] },
      { op: 'add-point', at: [2, 2, 2] },
      { op: 'delete-point', vertices: [[2, 2, 2]] },
      { op: 'delete-face', faces: ['b/left'] },
      { op: 'cap-loop', edges: [[0, 0, 2]], fill: true },
      { op: 'empty-cell', faces: ['e10/cap'] },
      { op: 'fill-void', at: [1, 1, 1] },
    ];
    const [body] = await bodiesOf(
      box,
      ...edits.map((edit, i) => ({ id: `e${i}`, body: i ? `e${i - 1}` : 'b', ...edit })),
    );
    expectBody(body, { vertices: 8, edges: 12, faces: 6, cells: 1, volume: 64 });
  });

  it.each([
    [[[0, 1, 2, 3]], 'not flat'],
    [[[0, 1, 7]], 'no point 7'],
    [[[0, 1, 1]], 'no length'],
    [
      [
        [0, 1, 2],
        [0, 1, 4],
      ],
      'without sharing',
    ],
  ])('refuse the polygons %j', async (faces, words) => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [0, 1, 1],
      [0, 2, 0],
    ];
    await expect(bodiesOf({ id: 'g', op: 'complex', points, faces })).rejects.toThrow(words);
  });
});
