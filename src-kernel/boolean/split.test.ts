import { describe, expect, it } from 'vitest';
import { makeBox, makeSphere, makeTorus } from '../body/primitives.ts';
import { cellsOf } from '../cells/cells.ts';
import { evaluateHistory } from '../history/evaluate-history.ts';
import { scriptSchema } from '../history/script.ts';
import type { Body } from '../body/body.ts';
import { areaOf, compartmentVolume, volumeOf } from '../inspect/measure.ts';
import { validate } from '../inspect/validate.ts';
import { makeFrame } from '../math/frame.ts';
import { ORIGIN, X_AXIS, Z_AXIS } from '../math/vec3.ts';
import { splitByPlane, splitBySheets } from './split.ts';
import { sheet } from './testing/solids.ts';

const STEP = { origin: 'step' };
const cube = makeBox('cube', ORIGIN, [4, 4, 4]);
const level = (z: number) => makeFrame([0, 0, z], Z_AXIS);

describe('a split', () => {
  it('by a plane gives cells that share the cut, or one side', () => {
    const halves = splitByPlane(makeTorus('ring', ORIGIN, Z_AXIS, 3, 1), makeFrame(ORIGIN, [1, 2, 5]), STEP);
    expect(cellsOf(halves).map(compartmentVolume)).toEqual([0, 1].map(() => expect.closeTo(3 * Math.PI ** 2, 6)));
    expect(volumeOf(splitByPlane(cube, level(1), { ...STEP, side: 'front' }))).toBeCloseTo(48);
    const back = splitByPlane(cube, level(1), { ...STEP, side: 'back' });
    expect(volumeOf(back)).toBeCloseTo(16);
    expect(back.faces.map(({ id }) => id)).toContain('step/cut');
  });

  it('parts a sheet', () => {
    const [shelf, plane] = [sheet('shelf', ORIGIN, 4, 2), makeFrame([1, 0, 0], X_AXIS)];
    expect(splitByPlane(shelf, plane, STEP).faces).toHaveLength(2);
    expect(areaOf(splitByPlane(shelf, plane, { ...STEP, side: 'front' }))).toBeCloseTo(6);
  });

  it('by a sheet or a skin keeps the side that is asked for', () => {
    expect(volumeOf(splitBySheets(cube, [sheet('knife', [-1, -1, 1], 6, 6)], { ...STEP, side: 'front' }))).toBeCloseTo(
      48,
    );
    expect(volumeOf(splitBySheets(cube, [makeSphere('ball', ORIGIN, 3)], { ...STEP, side: 'back' }))).toBeCloseTo(
      4.5 * Math.PI,
    );
  });

  it('is refused if it parts nothing', () => {
    expect(() => splitByPlane(cube, level(4), STEP)).toThrow('misses the body');
    expect(() => splitByPlane(cube, level(5), { ...STEP, side: 'front' })).toThrow('Nothing is left');
    expect(() => splitBySheets(cube, [sheet('knife', [-1, -1, 1], 3, 6)], STEP)).toThrow('does not cut right through');
  });
});

describe('in a script', () => {
  const BOXES = [
    { id: 'a', op: 'box', origin: [0, 0, 0], size: [4, 4, 4] },
    { id: 'b', op: 'box', origin: [3, 0, 0], size: [3, 4, 4] },
  ];

  async function run(...ops: object[]): Promise<Body[]> {
    const model = await evaluateHistory(scriptSchema.parse({ ops }));
    model.check();
    const bodies = (await model.load()).map(({ shape }) => shape as Body);
    expect(bodies.flatMap(validate)).toEqual([]);
    return bodies;
  }

  it('cells are chosen by a point or by a face', async () => {
    const cells = { id: 'cells', op: 'partition', bodies: ['a', 'b'] };
    expect((await run(...BOXES, { ...cells, discard: [[3.5, 1, 1]] })).map(volumeOf)).toEqual([expect.closeTo(80)]);
    const [left] = await run(...BOXES, cells, {
      id: 'left',
      op: 'cells',
      body: 'cells',
      discard: [{ face: 'b/right' }],
      merge: true,
    });
    expect([volumeOf(left), left.faces.length, left.edges.length]).toEqual([expect.closeTo(64), 6, 12]);
    await expect(run(...BOXES, { ...cells, only: [[9, 9, 9]] })).rejects.toThrow('lies in no cell');
  });

  it('a void can be given material', async () => {
    const ball = { id: 'ball', op: 'sphere', center: [2, 2, 2], radius: 1 };
    const hollow = { id: 'hollow', op: 'subtract', bodies: ['a', 'ball'] };
    const [core] = await run(BOXES[0], ball, hollow, { id: 'core', op: 'cells', body: 'hollow', only: [[2, 2, 2]] });
    expect(volumeOf(core)).toBeCloseTo((4 * Math.PI) / 3);
  });

  it('a split can make a body of each cell', async () => {
    const plane = { origin: [1, 0, 0], normal: [1, 0, 0] };
    const bodies = await run(BOXES[0], { id: 'halves', op: 'split', body: 'a', plane, separate: true });
    expect(bodies.map((body) => Math.round(volumeOf(body))).sort()).toEqual([16, 48]);
  });
});
