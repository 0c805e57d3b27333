import { judgeObj, judgeStep } from './harness/judges.ts';
import type { Swarf } from './harness/swarf.ts';
import { expect, test } from './harness/test.ts';

const BLOCK = { id: 'block', op: 'box', origin: [0, 0, 0], size: [60, 40, 20] };
const PIN = { id: 'pin', op: 'cylinder', origin: [30, 20, -10], axis: [0, 0, 1], radius: 8, height: 45 };
const BORE = Math.PI * 64 * 20;

async function volume(swarf: Swarf) {
  await swarf.run('Properties');
  return swarf.figure('Volume');
}

test('a pin is subtracted, undone, saved, reopened, changed to a union and exported', async ({ swarf }) => {
  await swarf.openScript({ ops: [BLOCK, PIN] });
  await swarf.run('Boolean');
  await swarf.click([5, 5, 20]);
  await swarf.click([30, 20, 35]);
  await swarf.expectAccessible();
  await swarf.apply();
  await expect(swarf.bodies).toHaveCount(1);
  expect(await volume(swarf)).toBeCloseTo(48_000 - BORE, 1);
  await swarf.press('ControlOrMeta+Z');
  await expect(swarf.bodies).toHaveCount(2);
  await swarf.press('ControlOrMeta+Shift+Z');

  await swarf.restart({ file: await swarf.saveAs('drilled') });
  const drilled = await judgeStep(await swarf.export('STEP'));
  expect(drilled.faces).toBe(7);
  expect(drilled.volume / (48_000 - BORE)).toBeCloseTo(1, 3);
  await swarf.editStep('Subtract 1');
  await swarf.fill({ Operation: 'Union' });
  await swarf.apply();
  expect(await volume(swarf)).toBeCloseTo(48_000 + Math.PI * 64 * 25, 1);
  expect(judgeObj(await swarf.export('OBJ')).closed).toBe(true);
});

test('an empty result is refused in plain words, and the model stays as it was', async ({ swarf }) => {
  await swarf.openScript({ ops: [BLOCK, { ...PIN, origin: [90, 20, -10] }] });
  await swarf.run('Boolean');
  await swarf.fill({ Operation: 'Intersect' });
  await swarf.click([5, 5, 20]);
  await swarf.click([90, 20, 35]);
  await expect(swarf.inspector).toContainText('Nothing is left: the bodies do not overlap.');
  await expect(swarf.apply()).rejects.toThrow('Nothing is left');
  await swarf.press('Escape');
  await expect(swarf.bodies).toHaveCount(2);
  await expect(swarf.steps).toHaveCount(2);
});

test('a body is split into cells, one is discarded, and the choice follows an upstream edit', async ({ swarf }) => {
  await swarf.openScript({ ops: [BLOCK] });
  await swarf.run('Split');
  await swarf.fill({ Offset: 10 });
  await swarf.expectAccessible();
  await swarf.apply();

  await swarf.run('Cells');
  await expect(swarf.fact('Kept')).toHaveText('2 of 2');
  await swarf.click([52, 20, 20]);
  await expect(swarf.fact('Kept')).toHaveText('1 of 2');
  await swarf.expectAccessible();
  await swarf.apply();
  expect(await volume(swarf)).toBe(40 * 40 * 20);

  await swarf.editStep('Split 1');
  await swarf.fill({ Offset: -5 });
  await swarf.apply();
  expect(await volume(swarf)).toBe(25 * 40 * 20);
  await swarf.editStep('Cells 1');
  await expect(swarf.fact('Kept')).toHaveText('1 of 2');
});

test('a split at a face can make separate bodies', async ({ swarf }) => {
  await swarf.openScript({ ops: [BLOCK] });
  await swarf.run('Split');
  await swarf.fill({ 'Cut with': 'Face' });
  await swarf.click([5, 5, 20]);
  await expect(swarf.inspector).toContainText('The cut misses the body');
  await swarf.fill({ Offset: -5, 'Make each cell a body': true });
  await swarf.apply();
  await expect(swarf.bodies).toHaveCount(2);
  expect(await volume(swarf)).toBe(48_000);
});
