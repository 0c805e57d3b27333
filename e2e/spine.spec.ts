import { readFileSync } from 'node:fs';
import { judgeObj, judgeStep, judgeStl } from './harness/judges.ts';
import { writeForeignStep } from './harness/foreign-step.ts';
import { expect, test } from './harness/test.ts';

/** A bar with a domed top, bored from below. */
const VOLUME = Math.PI * (20 ** 2 * 30 + (2 / 3) * 20 ** 3 - 8 ** 2 * 10);

test('a STEP part is imported, picked, refaceted, saved, reopened after a restart and exported', async ({ swarf }) => {
  await swarf.import(await writeForeignStep(swarf.path('dome.step')));
  await expect(swarf.bodies).toHaveCount(1);
  expect(await swarf.figure('Volume')).toBeCloseTo(VOLUME, 2);
  // The file has seams and vertices on them; the body has neither.
  await expect(swarf.fact('Faces')).toHaveText('5');
  await expect(swarf.fact('Edges')).toHaveText('4');
  await expect(swarf.fact('Vertices')).toHaveText('0');

  await swarf.click([12, -16, 15]);
  await expect(swarf.fact('Type')).toHaveText('Cylinder');
  await expect(swarf.fact('Diameter')).toHaveText('40 mm');
  await expect(swarf.fact('STEP entity')).toHaveText(/^#\d+$/);

  await swarf.run('Facet');
  await expect(swarf.inspector.getByRole('img', { name: 'The face in its parameter space' })).toBeVisible();
  await expect(swarf.inspector.locator('figcaption')).toContainText(/Loop.*Seam.*Crossing/s);
  const coarse = await swarf.figure('Triangles');
  await swarf.fill({ Chord: '0,02', Angle: 10 });
  const fine = await swarf.figure('Triangles');
  expect(fine).toBeGreaterThan(2 * coarse);
  expect(await swarf.figure('Largest deviation')).toBeLessThanOrEqual(0.02);
  await expect(swarf.fact('Mesh')).toHaveText('Closed');
  await swarf.press('Enter');

  await swarf.saveAs('dome');
  await expect(swarf.page).toHaveTitle('dome – Swarf');
  await swarf.restart();
  await swarf.page
    .getByRole('list', { name: 'Recent' })
    .getByRole('button', { name: /^dome\.swarf/ })
    .click();
  await swarf.settle();
  await expect(swarf.bodies).toHaveCount(1);

  const step = await swarf.export('STEP');
  expect(readFileSync(step, 'latin1')).toContain('SPHERICAL_SURFACE');
  const solid = await judgeStep(step);
  expect(solid).toMatchObject({ bodies: 1, faces: 5 });
  expect(solid.volume / VOLUME).toBeCloseTo(1, 2);
  for (const mesh of [judgeObj(await swarf.export('OBJ')), judgeStl(await swarf.export('STL'))]) {
    expect(mesh).toMatchObject({ closed: true, triangles: fine });
    expect(mesh.volume / VOLUME).toBeCloseTo(1, 2);
  }
});
