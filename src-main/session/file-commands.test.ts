import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadModel } from '../cli/load-model.ts';
import { ProjectStore } from '../store/project-store.ts';
import { box } from '../testing/scripted-host.ts';
import { pinStep, referringStep } from '../testing/step-files.ts';
import { testHost } from '../testing/test-host.ts';

const AWKWARD = '=1+1 "<b>\'; DROP TABLE blobs; -- 名前';

test('an assembly stands alone in its project, and in the script exported from it', async () => {
  const { user, session, state, path, saveAs, open, exportTo } = testHost();
  mkdirSync(path('sent'));
  writeFileSync(path('sent/pin.step'), pinStep(AWKWARD));
  writeFileSync(path('sent/top.step'), referringStep('pin.step'));
  user.paths.push(path('sent/pin.step'), path('sent/top.step'));
  await session.importFiles();
  expect((await state()).steps).toMatchObject([{ name: 'top.step' }]);
  await session.edit([{ type: 'rename', id: 'import1', name: AWKWARD }]);
  const { steps, parts } = await state();
  expect(parts).toHaveLength(1);
  await saveAs(path('a.swarf'));
  rmSync(path('sent'), { recursive: true });

  await session.newDocument();
  await open(path('a.swarf'));
  await exportTo('script', path('a.json'));
  await open(path('a.json'));
  expect(await state()).toMatchObject({ steps, parts: [{ name: parts[0].name }] });
  expect(await loadModel(path('a.json'))).toHaveLength(1);
});

test.skipIf(process.platform === 'win32')('no STEP file, script or project reads outside its folder', async () => {
  const { state, path, open, user, saveAs } = testHost();
  mkdirSync(path('sent'));
  for (const file of ['private.step', 'sent/pin.step', 'sent/notes.txt']) writeFileSync(path(file), pinStep());
  symlinkSync(path('private.step'), path('sent/link.step'));
  writeFileSync(
    path('sent/top.step'),
    referringStep('pin.step', '../private.step', path('private.step'), 'link.step', 'notes.txt'),
  );
  await open(path('sent/top.step'));
  expect((await state()).parts).toHaveLength(1);
  expect(user.notices[0].message).toContain('private.step');
  await saveAs(path('top.swarf'));
  const saved = await ProjectStore.openCopy(path('top.swarf'), path('copy.db'));
  expect(saved.filesOf([saved.revision().script])).toHaveLength(2);
  saved.close();

  const ops = ['pin.step', '../private.step', path('private.step')].map((file, i) => ({
    id: `i${i}`,
    op: 'import',
    file,
  }));
  writeFileSync(path('sent/sly.json'), JSON.stringify({ ops }));
  await expect(open(path('sent/sly.json'))).rejects.toThrow("outside the script's folder");
  ProjectStore.create(path('sent/sly.swarf'), { ops }).close();
  await open(path('sent/sly.swarf'));
  expect(await state()).toMatchObject({ parts: [], steps: ops.map(() => ({ status: { state: 'failed' } })) });
  await expect(loadModel(path('sent/sly.swarf'))).rejects.toThrow('There is no file');
});

test('a broken import, a failed export and too fine a mesh change nothing', async () => {
  const { session, state, path, add, importFile, open, exportTo } = testHost();
  writeFileSync(path('old.stl'), 'old');
  await expect(exportTo('stl', path('old.stl'))).rejects.toThrow('There is nothing to export');
  expect(readFileSync(path('old.stl'), 'utf8')).toBe('old');

  await add(box());
  await add({ op: 'sphere', center: [0, 0, 0], radius: 1000 });
  const before = await state();
  writeFileSync(path('bad.step'), pinStep().subarray(0, 900));
  await expect(importFile(path('bad.step'))).rejects.toThrow('Could not import bad.step: ');
  await expect(session.edit([{ type: 'set-quality', quality: { chord: 1e-7 } }])).rejects.toThrow('triangles');
  expect(await state()).toEqual(before);
  expect(await open(path('bad.step'))).toBe(false);
});
