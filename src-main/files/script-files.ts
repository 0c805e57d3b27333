/** The files that a history imports, and the names that they are kept under. */
import { dirname, posix } from 'node:path';
import type { ReadFile } from '../../src-kernel/history/operation.ts';
import { readScript, writeScript } from '../../src-kernel/history/script-file.ts';
import type { Script } from '../../src-kernel/history/script.ts';
import { filesIn, readWholeFile } from './read-file.ts';

/** A file that another refers to is kept as if it lay beside it. */
export function storedName(name: string, referrer?: string): string {
  return referrer === undefined ? name : posix.join(posix.dirname(referrer), name);
}

export function importedNames({ ops }: Script): string[] {
  return ops.flatMap(({ op, file }) => (op === 'import' && typeof file === 'string' ? [file] : []));
}

export function openScript(path: string): { script: Script; readFile: ReadFile } {
  const { files = {}, ...script } = readScript(readWholeFile(path));
  const embedded = new Map(Object.entries(files));
  const beside = filesIn(dirname(path));
  const readFile: ReadFile = (name, referrer) => {
    const data = embedded.get(storedName(name, referrer));
    if (data !== undefined) return Buffer.from(data, 'base64');
    // An embedded file has no folder from which to fetch others.
    return referrer !== undefined && embedded.has(referrer) ? undefined : beside(name, referrer);
  };
  return { script, readFile };
}

/** The files that the history imports go inside the script, so that it stands alone. */
export function scriptText(script: Script, files: Iterable<readonly [string, Uint8Array]>): string {
  return writeScript(
    script,
    Object.fromEntries(Array.from(files, ([name, bytes]) => [name, Buffer.from(bytes).toString('base64')])),
  );
}
