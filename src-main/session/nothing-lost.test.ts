import { spawn } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withProject } from '../cli/project-files.ts';
import { scratchFolder } from '../testing/folders.ts';
import { box } from '../testing/scripted-host.ts';
import { testHost } from '../testing/test-host.ts';

const KILLS = Number(process.env.SWARF_KILLS ?? 6);
const BUSY_USER = [process.execPath, fileURLToPath(new URL('../testing/busy-user.ts', import.meta.url))];
const isPosix = process.platform !== 'win32';

/** Gives the last report of each kind. The delay runs from the start of the first save. */
async function runBusyUser([program, ...args], killAfterMs?) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exit = new Promise((resolve) => child.on('exit', resolve));
  const reports = {};
  for await (const line of createInterface(child.stdout)) {
    const report = JSON.parse(line);
    if (report.saving && !reports.saving && killAfterMs !== undefined)
      setTimeout(() => child.kill('SIGKILL'), killAfterMs);
    Object.assign(reports, report);
  }
  await exit;
  return reports;
}

const countIn = async (path) =>
  existsSync(path) ? withProject(path, async ({ script }) => script.parameters[0].expression) : undefined;

test(
  `killed at ${KILLS} random moments, it keeps every acknowledged edit and a whole file`,
  { timeout: 30_000 * KILLS },
  async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'projects'));
    let [acknowledged, onDisk] = [0, undefined];
    for (const delay of fc.sample(fc.noBias(fc.nat(120)), KILLS)) {
      const reports = await runBusyUser([...BUSY_USER, folder], delay);
      expect(reports.failure).toBeUndefined();
      expect(reports.start.offers).toBeLessThanOrEqual(1);
      expect([acknowledged, acknowledged + 1]).toContain(reports.start.count);
      acknowledged = reports.acknowledged ?? reports.start.count;
      const now = await countIn(join(folder, 'projects', 'a.swarf'));
      expect([reports.saved ?? onDisk, reports.saving ?? onDisk]).toContain(now);
      onDisk = now;
    }
    expect(acknowledged).toBeGreaterThan(KILLS);
  },
);

test.runIf(isPosix)('when no more can be written, it says so and loses nothing', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'projects'));
  const limited = ['sh', '-c', 'ulimit -f 600 && exec "$@"', 'sh', ...BUSY_USER, folder, '20000'];
  const { failure, acknowledged, saved } = await runBusyUser(limited);
  expect(failure).toEqual({ message: expect.stringContaining('disk is full'), count: acknowledged });
  expect(await countIn(join(folder, 'projects', 'a.swarf'))).toBe(saved);
  expect(readdirSync(join(folder, 'projects'))).toEqual(['a.swarf']);
  expect((await runBusyUser([...BUSY_USER, folder], 0)).start.count).toBe(acknowledged);
});

async function savedThenEdited() {
  const host = testHost();
  const file = host.path('projects/a.swarf');
  mkdirSync(host.path('projects'));
  await host.add(box());
  await host.saveAs(file);
  await host.add(box(2));
  return { ...host, file, bytes: readFileSync(file) };
}

test('a folder that has vanished', async () => {
  const { session, state, path, saveAs } = await savedThenEdited();
  rmSync(path('projects'), { recursive: true });
  await expect(session.save()).rejects.toThrow('Its folder does not exist');
  expect((await state()).modified).toBe(true);
  expect(await saveAs(path('b.swarf'))).toBe(true);
});

test.runIf(isPosix)('a read-only folder', async () => {
  const { session, path, folder, file, bytes } = await savedThenEdited();
  const isRoot = process.geteuid() === 0;
  chmodSync(folder, 0o755);
  chmodSync(path('projects'), 0o555);
  // Nothing is read-only to root.
  if (isRoot) process.seteuid(65_534);
  try {
    await expect(session.save()).rejects.toThrow('read-only');
  } finally {
    if (isRoot) process.seteuid(0);
    chmodSync(path('projects'), 0o755);
  }
  expect(readFileSync(file)).toEqual(bytes);
});

test('a file changed by someone else', async () => {
  const { session, user, file, bytes } = await savedThenEdited();
  utimesSync(file, 1000, 1000);
  expect(await session.save()).toBe(false);
  expect(user.questions).toMatchObject([{ title: 'a has been changed by someone else' }]);
  expect(readFileSync(file)).toEqual(bytes);
  user.answers.push('Overwrite');
  expect(await session.save()).toBe(true);
  expect(await session.save()).toBe(true);
  expect(user.questions).toHaveLength(2);
});

test('one project opened twice, and its unsaved work offered once it is free', async () => {
  const first = await savedThenEdited();
  const second = testHost(first.folder);
  await expect(second.open(first.file)).rejects.toThrow('It is open in another Swarf window');
  await expect(second.saveAs(first.file)).rejects.toThrow('It is open in another Swarf window');
  expect((await second.session.snapshot()).startPage.recovered).toEqual([]);
  await first.close();
  second.user.answers.push('Recover');
  await second.open(first.file);
  expect(await second.state()).toMatchObject({ name: 'a', modified: true, steps: [{}, {}] });
});
