import { judgeStep } from './harness/judges.ts';
import type { Swarf } from './harness/swarf.ts';
import { expect, test } from './harness/test.ts';

async function onStep(swarf: Swarf, step: string, action: string) {
  await swarf.steps.filter({ hasText: step }).click({ button: 'right' });
  await swarf.page.getByRole('menuitem', { name: action, exact: true }).click();
  await swarf.settle();
}

async function setParameter(swarf: Swarf, label: string, text: string) {
  await swarf.run('Parameters');
  await swarf.fill({ [label]: text });
  await swarf.press('Enter');
  await swarf.run('Properties');
}

test('a tool previews, refuses what is wrong, and takes parameters, expressions and inches', async ({ swarf }) => {
  await swarf.run('New');
  await swarf.run('Parameters');
  await swarf.fill({ 'New name': 'wall', 'New value': '5' });
  await swarf.press('Enter');

  await swarf.run('Box');
  await swarf.fill({ Size: ['wall * 2', '0.5 in', 'floor'] });
  await expect(swarf.inspector).toContainText('There is no parameter "floor"');
  await swarf.press('Enter');
  await swarf.fill({ 'Size Z': -1 });
  await expect(swarf.inspector.getByRole('alert')).toContainText('more than 0');
  await expect(swarf.steps).toHaveCount(0);
  await swarf.fill({ 'Size Z': '3,5' });
  await swarf.press('Enter');
  await swarf.run('Properties');
  await expect(swarf.fact('Size')).toHaveText('10 × 12.7 × 3.5 mm');

  await setParameter(swarf, 'Name of wall', 'side');
  await setParameter(swarf, 'Value of side', '1 in');
  await swarf.run('Inches');
  await swarf.editStep('Box 1');
  await expect(swarf.inspector.getByLabel('Size X')).toHaveValue('side * 2');
  await expect(swarf.inspector.getByLabel('Size Y')).toHaveValue('0.5');
  await swarf.fill({ 'Size Z': '1/4' });
  await swarf.apply();
  await expect(swarf.fact('Size')).toHaveText('2 × 0.5 × 0.25 in');

  await swarf.run('Sphere');
  await swarf.press('Escape');
  await expect(swarf.steps).toHaveCount(1);
  await swarf.run('Millimetres');
  await swarf.press('ControlOrMeta+z');
  await expect(swarf.fact('Size')).toHaveText('50.8 × 12.7 × 3.5 mm');
  await swarf.press('ControlOrMeta+Shift+z');
  await expect(swarf.fact('Size')).toHaveText('50.8 × 12.7 × 6.35 mm');
});

test('steps are renamed, suppressed, rolled back and deleted, and a failed one says why', async ({ swarf }) => {
  await swarf.openScript({
    parameters: [{ name: 'bore', expression: 10 }],
    ops: [
      { id: 'block', op: 'box', origin: [0, 0, 0], size: [10, 10, 10] },
      { id: 'slot', op: 'box', origin: [0, 0, 8], size: ['bore', 10, 2] },
      { id: 'cut', op: 'subtract', bodies: ['block', 'slot'] },
    ],
  });
  await expect(swarf.fact('Volume')).toHaveText('800 mm³');

  await onStep(swarf, 'cut', 'Rename');
  await swarf.page.keyboard.type('<b>Skim</b>');
  await swarf.press('Enter');
  await expect(swarf.steps.last()).toHaveText('<b>Skim</b>');

  await onStep(swarf, 'Skim', 'Suppress');
  await expect(swarf.steps.last().locator('[data-state]')).toHaveAttribute('data-state', 'suppressed');
  await onStep(swarf, 'Skim', 'Unsuppress');
  await onStep(swarf, 'block', 'Roll to here');
  await expect(swarf.fact('Volume')).toHaveText(/^1\s000 mm³$/);
  await swarf.page.getByRole('button', { name: 'Roll forward' }).click();
  await expect(swarf.fact('Volume')).toHaveText('800 mm³');

  await setParameter(swarf, 'Value of bore', '-1');
  await expect(swarf.page.getByRole('group', { name: 'Problem' })).toContainText(/slot.*more than 0/s);
  await expect(swarf.bodies).not.toHaveCount(0);
  await swarf.page.getByRole('button', { name: 'Edit step' }).click();
  await swarf.fill({ 'Size X': 5 });
  await swarf.apply();
  await expect(swarf.fact('Volume')).toHaveText('900 mm³');

  await swarf.steps.last().click();
  await swarf.press('Delete');
  await expect(swarf.bodies).toHaveCount(2);
  await swarf.bodies.last().click();
  for (const key of ['Delete', 'Enter']) await swarf.press(key);
  await expect(swarf.bodies).toHaveText(['block']);
});

test('a step that has lost its edge says so, and takes a new pick', async ({ swarf }) => {
  await swarf.openScript({
    ops: [
      { id: 'block', op: 'box', origin: [0, 0, 0], size: [40, 30, 20] },
      { id: 'notch', op: 'box', origin: [30, -5, 10], size: [20, 40, 20] },
      { id: 'cut', op: 'subtract', bodies: ['block', 'notch'] },
    ],
  });
  await swarf.click([30, 15, 20]);
  await swarf.run('Chamfer');
  await swarf.page.keyboard.type('3');
  await swarf.press('Enter');
  expect(await swarf.figure('Volume')).toBeCloseTo(21000 - 4.5 * 30, 2);

  await onStep(swarf, 'cut', 'Suppress');
  await swarf.page.getByRole('button', { name: 'Pick again' }).click();
  await expect(swarf.inspector).toContainText('Lost edge');
  await swarf.settle();
  await swarf.click([10, 0, 20]);
  await swarf.press('Enter');
  await expect(swarf.page.getByRole('group', { name: 'Problem' })).toBeHidden();
  await swarf.bodies.filter({ hasText: 'block' }).click();
  expect(await swarf.figure('Volume')).toBeCloseTo(24000 - 4.5 * 40, 2);
});

test('a body is renamed and coloured, and keeps both through undo, saving and export', async ({ swarf }) => {
  await swarf.openScript({ ops: [{ id: 'block', op: 'box', origin: [0, 0, 0], size: [40, 30, 10] }] });
  await swarf.bodies.first().click({ button: 'right' });
  await swarf.page.getByRole('menuitem', { name: 'Style' }).click();
  await swarf.fill({ Name: "Bob's <lid>" });
  await swarf.inspector.getByRole('button', { name: 'Blue' }).click();
  await swarf.settle();
  await swarf.press('Enter');
  await swarf.press('ControlOrMeta+Z');
  await expect(swarf.bodies).not.toContainText('lid');
  await swarf.press('ControlOrMeta+Shift+Z');

  await swarf.restart({ file: await swarf.saveAs('lid') });
  await expect(swarf.bodies).toContainText("Bob's <lid>");
  await expect(swarf.bodies.locator('.swatch')).toHaveCSS('background-color', 'rgb(63, 122, 209)');
  expect((await judgeStep(await swarf.export('STEP'))).names).toEqual(["Bob's <lid>"]);
});
