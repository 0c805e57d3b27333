import type { Swarf } from './harness/swarf.ts';
import { expect, test } from './harness/test.ts';

const TWO_BODIES = {
  ops: [
    { id: 'block', op: 'box', origin: [0, 0, 0], size: [60, 40, 20] },
    { id: 'pin', op: 'cylinder', origin: [90, 20, 0], axis: [0, 0, 1], radius: 10, height: 30 },
  ],
};

const status = (swarf: Swarf) => swarf.page.getByRole('contentinfo');
const apart = (a: number[], b: number[]) => Math.hypot(a[0] - b[0], a[1] - b[1]);

test('faces, edges, vertices and bodies are picked by click, by box and by key', async ({ swarf }) => {
  await swarf.openScript(TWO_BODIES);
  await swarf.hover([30, 20, 20]);
  await expect(status(swarf)).toContainText(/Face \d of block/);
  await swarf.click([30, 20, 20]);
  await expect(swarf.fact('Area')).toHaveText(/^2\s400 mm²$/);
  await swarf.click([30, 0, 20]);
  await expect(swarf.fact('Length')).toHaveText('60 mm');
  await swarf.click([60, 0, 10], { shift: true });
  await expect(swarf.fact('Total length')).toHaveText('80 mm');
  await swarf.click([60, 0, 20]);
  await expect(swarf.fact('Position')).toHaveText('60, 0, 20 mm');
  // The corner at the back is hidden, so the face in front of it is taken.
  await swarf.click([0, 40, 0]);
  await expect(swarf.fact('Type')).toHaveText('Plane');
  await swarf.click([90, 20, 30], { clickCount: 2 });
  expect(await swarf.figure('Volume')).toBeCloseTo(3000 * Math.PI, 2);

  await swarf.press('5');
  await swarf.drag([-5, -5, 0], [85, 45, 0]);
  await expect(status(swarf)).toContainText('1 body selected');
  await swarf.drag([85, 45, 0], [55, 15, 0]);
  await expect(status(swarf)).toContainText('2 bodies selected');
  await swarf.page.getByRole('radio', { name: 'Edges' }).check();
  await swarf.drag([-5, -5, 0], [65, 10, 0]);
  await expect(status(swarf)).toContainText('4 edges selected');

  await swarf.press('Escape');
  await swarf.page.getByRole('radio', { name: 'Faces' }).check();
  await swarf.canvas.focus();
  for (const key of [']', 'Space', ']', 'Space']) await swarf.press(key);
  await expect(status(swarf)).toContainText('2 faces selected');
});

test('the view orbits, pans, zooms to the cursor and fits, in both projections', async ({ swarf }) => {
  await swarf.openScript(TWO_BODIES);
  const held = [40, 10, 20];
  for (const projection of ['orthographic', 'perspective']) {
    if (projection === 'perspective') await swarf.run('Perspective');
    await swarf.press('0');
    const home = await swarf.onScreen(held);
    const spread = async () => apart(await swarf.onScreen(held), await swarf.onScreen([50, 10, 20]));
    const before = await spread();

    await swarf.hover(held);
    await swarf.page.mouse.wheel(0, -300);
    await expect.poll(spread).toBeGreaterThan(1.4 * before);
    expect(apart(await swarf.onScreen(held), home)).toBeLessThan(2);

    await swarf.dragPixels(home, [home[0] + 50, home[1] + 20], 'middle');
    const panned = await swarf.onScreen(held);
    expect(apart(panned, [home[0] + 50, home[1] + 20])).toBeLessThan(2);
    await swarf.press('f');
    expect(apart(await swarf.onScreen(held), home)).toBeLessThan(0.01);

    const corner = await swarf.onScreen([0, 0, 0]);
    await swarf.dragPixels(home, [home[0] + 40, home[1]], 'right');
    expect(apart(await swarf.onScreen(held), home)).toBeLessThan(2);
    expect(apart(await swarf.onScreen([0, 0, 0]), corner)).toBeGreaterThan(20);
  }

  await swarf.run('Perspective');
  await swarf.page.locator('[data-side=Top] .zone').nth(4).click();
  await swarf.settle();
  expect(apart(await swarf.onScreen([0, 0, 0]), await swarf.onScreen([0, 0, 20]))).toBeLessThan(0.01);
});

test('hidden bodies cannot be picked, and stay hidden through an edit', async ({ swarf }) => {
  await swarf.openScript(TWO_BODIES);
  await swarf.click([30, 20, 20], { button: 'right' });
  await swarf.page.getByRole('menuitem', { name: 'Hide' }).click();
  await swarf.editStep('block');
  await swarf.fill({ 'Size Z': 22 });
  await swarf.apply();
  await swarf.click([30, 20, 20]);
  await expect(status(swarf)).not.toContainText('selected');

  await swarf.page.getByRole('button', { name: '1 hidden Show all' }).click();
  await swarf.bodies.filter({ hasText: 'block' }).click();
  await swarf.press('i');
  await swarf.press('ControlOrMeta+a');
  await expect(status(swarf)).toContainText('1 body selected');
  await expect(swarf.fact('Size')).toHaveText('60 × 40 × 22 mm');
});

test('frames are drawn only on change, and draw calls and rows do not grow with instances', async ({ swarf }) => {
  const doublings = (count: number) => {
    const ops: object[] = [{ id: 'copy0', op: 'cylinder', origin: [0, 0, 0], axis: [0, 0, 1], radius: 4, height: 8 }];
    for (let i = 1; i <= count; i++) {
      const bodies = Array.from({ length: i }, (_, k) => `copy${k}`);
      const stride = 10 * 2 ** Math.floor((i - 1) / 2);
      ops.push({
        id: `copy${i}`,
        op: 'transform',
        bodies,
        keep: bodies,
        translate: i % 2 ? [stride, 0, 0] : [0, stride, 0],
      });
    }
    return { ops };
  };
  await swarf.openScript(doublings(0), 'one');
  const calls = Number(await swarf.canvas.getAttribute('data-draw-calls'));
  await swarf.openScript(doublings(9), 'many');
  await expect(swarf.fact('Bodies')).toHaveText('512');
  expect(Number(await swarf.canvas.getAttribute('data-draw-calls'))).toBeLessThanOrEqual(calls);

  await swarf.page.getByRole('button', { name: '512 of copy0' }).click();
  await expect(swarf.page.getByRole('grid', { name: 'Bodies' })).toHaveAttribute('aria-rowcount', '513');
  expect(await swarf.bodies.count()).toBeLessThan(30);

  await swarf.page.mouse.move(250, 120);
  await swarf.settle();
  const frames = await swarf.canvas.getAttribute('data-frames');
  await swarf.page.mouse.move(270, 130, { steps: 5 });
  await swarf.settle();
  await expect(swarf.canvas).toHaveAttribute('data-frames', frames!);
});
