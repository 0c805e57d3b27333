import {
  closeSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/folders.ts';
import { writeAtomically } from './write-atomically.ts';

const onPosix = test.runIf(process.platform !== 'win32');

onPosix('writes through a link, keeps the mode, and leaves nothing beside the file', () => {
  const folder = scratchFolder();
  const [file, link] = [join(folder, 'a.stl'), join(folder, 'link.stl')];
  writeFileSync(file, 'old', { mode: 0o600 });
  symlinkSync(file, link);
  writeAtomically(link, 'new');
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    'new',
    0o600,
    true,
  ]);
  expect(readdirSync(folder)).toHaveLength(2);
});

onPosix('does not replace the file behind an open stream', () => {
  const log = join(scratchFolder(), 'log');
  writeFileSync(log, 'old');
  const descriptor = openSync(log, 'a');
  expect(() => writeAtomically(`/dev/fd/${descriptor}`, 'new')).toThrow('not an ordinary file');
  closeSync(descriptor);
  expect(readFileSync(log, 'utf8')).toBe('old');
});
