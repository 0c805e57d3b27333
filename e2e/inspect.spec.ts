import { judgeStl } from './harness/judges.ts';
import { expect, test } from './harness/test.ts';

const BORED_BLOCK = {
  ops: [
    { id: 'block', op: 'box', origin: [0, 0, 0], size: [60, 40, 20] },
    { id: 'drill', op: 'cylinder', origin: [30, 20, -1], axis: [0, 0, 1], radius: 10, height: 22 },
    { id: 'bored', op: 'subtract', bodies: ['block', 'drill'] },
  ],
};
const VOLUME = 48000 - 2000 * Math.PI;

test('distances, angles, radii and mass are measured on the true geometry', async ({ swarf }) => {
  await swarf.openScript(BORED_BLOCK);
  await swarf.run('Measure');
  await swarf.click([24, 28, 15]);
  await expect(swarf.fact('Radius')).toHaveText('10 mm');
  await swarf.click([60, 0, 20]);
  expect(await swarf.figure('Distance')).toBeCloseTo(Math.hypot(30, 20) - 10, 2);
  expect(await swarf.figure('Centre to centre')).toBeCloseTo(Math.hypot(30, 20), 2);
  await swarf.click([30, 0, 10]);
  await swarf.click([50, 10, 20]);
  await expect(swarf.fact('Angle')).toHaveText('90°');

  await swarf.run('Mass');
  await swarf.fill({ Material: 'Aluminium' });
  expect(await swarf.figure('Mass')).toBeCloseTo(VOLUME * 0.0027, 2);
  await expect(swarf.fact('Centre')).toHaveText('30, 20, 10 mm');
  const polar = (48000 * (60 ** 2 + 40 ** 2)) / 12 - (2000 * Math.PI * 10 ** 2) / 2;
  expect(await swarf.figure('Izz')).toBeCloseTo(polar * 2.7e-6, 2);
});

test('a section opens the view, caps the cut and leaves the model whole', async ({ swarf }) => {
  await swarf.openScript(BORED_BLOCK);
  const patchAt = async (point: number[]) => {
    const [x, y] = await swarf.onScreen(point);
    return swarf.page.screenshot({ clip: { x: Math.round(x), y: Math.round(y), width: 12, height: 1 } });
  };
  await swarf.run('Section');
  await swarf.fill({ Position: 20 });
  await swarf.apply();
  // A flat face looks the same all over, and a hatched cap does not.
  expect((await patchAt([10, 30, 20])).equals(await patchAt([11, 31, 20]))).toBe(true);
  expect((await patchAt([8, 20, 10])).equals(await patchAt([8, 20, 9.6]))).toBe(false);

  await swarf.click([8, 20, 10]);
  await expect(swarf.fact('Type')).toHaveText('Solid');
  await swarf.click([24, 28, 6]);
  await expect(swarf.fact('Type')).toHaveText('Cylinder');
  expect(judgeStl(await swarf.export('STL')).volume / VOLUME).toBeCloseTo(1, 2);
  await swarf.page.getByRole('button', { name: 'Section view Turn off' }).click();
  await swarf.click([24, 28, 6]);
  await expect(swarf.fact('Type')).toHaveText('Plane');
});

test('the gizmo moves and turns a body, and its step can be reopened', async ({ swarf }) => {
  await swarf.openScript(BORED_BLOCK);
  await swarf.run('Move');
  await swarf.dragHandle('Move along Z', [0, 0, 10]);
  await expect(swarf.inspector.getByLabel('Move by Z')).toHaveValue('10');
  const ring = swarf.page.getByRole('slider', { name: 'Turn' });
  const knob = (await ring.locator('.knob').boundingBox())!;
  await swarf.dragPixels([knob.x + knob.width / 2, knob.y + knob.height / 2], await swarf.onScreen([30, 35, 20]));
  await expect(swarf.inspector.getByLabel('Angle')).toHaveValue('90');
  await swarf.press('Enter');
  await expect(swarf.fact('Size')).toHaveText('40 × 60 × 20 mm');

  await swarf.editStep('Move 1');
  await swarf.fill({ 'Move by Z': 30, 'Keep the originals': true });
  await swarf.apply();
  await expect(swarf.fact('Bodies')).toHaveText('2');
  await expect(swarf.fact('Size')).toHaveText('60 × 60 × 50 mm');
});
