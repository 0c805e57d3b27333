import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { box } from '../testing/scripted-host.ts';
import { testHost } from '../testing/test-host.ts';

const widthOf = ({ positions }: { positions: Float32Array }) => Math.max(...positions.filter((_, i) => i % 3 === 0));

test('edits, previews, undoes and redoes', async () => {
  const { session, add, state } = testHost();
  await session.edit([{ type: 'set-parameters', parameters: [{ name: 'width', expression: '1 in' }] }]);
  expect(await add(box('width * 2'))).toEqual(['box1']);
  const first = await state();
  expect(first).toMatchObject({ modified: true, undo: 'Add Box 1', redo: undefined, parts: [{ name: 'Box 1' }] });
  const mesh = await session.mesh(first.parts[0].meshKey);
  expect(widthOf(mesh)).toBeCloseTo(50.8, 4);
  expect([mesh.faceIds.length, mesh.edgeIds.length, mesh.vertexIds.length]).toEqual([6, 12, 8]);

  await add({ op: 'transform', body: 'box1', translate: [1, 2, 3] });
  const [moved] = (await state()).parts;
  expect(moved).toMatchObject({ id: 'transform1', lineage: 'box1', name: 'Box 1', meshKey: first.parts[0].meshKey });
  expect(moved.matrix.slice(12)).toEqual([1, 2, 3, 1]);

  const previews = [7, 8].map((width) => session.preview([{ type: 'replace', id: 'box1', step: box(width) }]));
  expect(await previews[0]).toBeUndefined();
  expect(widthOf(await session.mesh((await previews[1])!.parts[0].meshKey))).toBe(8);
  expect((await state()).parts).toEqual([moved]);

  const before = await state();
  await expect(add(box(-1))).rejects.toThrow('size[0] must be more than 0, not -1');
  expect(await state()).toEqual(before);

  await session.undo();
  expect(await state()).toMatchObject({ parts: first.parts, redo: 'Add Move 1' });
  await session.redo();
  expect(await state()).toEqual(before);
  await session.edit([{ type: 'add', step: box() }], 'Add a lid');
  expect((await state()).undo).toBe('Add a lid');
});

test('a project comes back with its undo stack, and with a failed step', async () => {
  const { session, add, state, saveAs, open, path, folder, user } = testHost();
  await session.edit([{ type: 'set-parameters', parameters: [{ name: 'width', expression: 5 }] }]);
  await add(box('width'));
  const good = (await state()).parts;
  await session.edit([{ type: 'set-parameters', parameters: [{ name: 'width', expression: 0 }] }]);
  expect(await state()).toMatchObject({ parts: good, steps: [{ status: { state: 'failed' } }] });

  expect(await saveAs(path('a.swarf'))).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(['a.swarf', 'data']);
  expect(readFileSync(path('a.swarf')).includes(folder)).toBe(false);
  await session.newDocument();
  expect(user.questions).toEqual([]);
  expect((await session.snapshot()).startPage.recent).toMatchObject([{ name: 'a.swarf' }]);

  await open(path('a.swarf'));
  expect(await state()).toMatchObject({ name: 'a', modified: false, steps: [{ status: { state: 'failed' } }] });
  await session.undo();
  expect(widthOf(await session.mesh((await state()).parts[0].meshKey))).toBe(5);
  expect((await state()).modified).toBe(true);
  await session.redo();
  expect((await state()).modified).toBe(false);
});

test('asks before unsaved work is let go', async () => {
  const { session, add, state, user, path, open } = testHost();
  await add(box());
  expect(await session.newDocument()).toBe(false);
  user.answers.push('Save');
  expect(await session.newDocument()).toBe(false);
  expect((await state()).steps).toHaveLength(1);

  user.answers.push('Save');
  user.paths.push(path('kept.swarf'));
  expect(await session.newDocument()).toBe(true);
  await add(box(3));
  user.answers.push("Don't save");
  await open(path('kept.swarf'));
  expect(widthOf(await session.mesh((await state()).parts[0].meshKey))).toBe(10);
  expect((await session.snapshot()).startPage.recovered).toEqual([]);
});
