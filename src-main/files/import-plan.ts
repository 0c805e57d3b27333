import { randomBytes } from 'node:crypto';
import { basename, dirname, posix } from 'node:path';
import type { ReadFile } from '../../src-kernel/history/operation.ts';
import { MAX_NAME_LENGTH } from '../../src-kernel/history/limits.ts';
import { filesIn } from './read-file.ts';

export interface ImportPlan {
  readonly steps: readonly { readonly op: 'import'; readonly name: string; readonly file: string }[];
  readonly source: ReadFile;
}

/** In the project each file gets a folder of its own, so that files of the same name, and those they refer to, stay apart. */
export function planImports(paths: readonly string[]): ImportPlan {
  const byName = new Map(paths.map((path) => [`${randomBytes(4).toString('hex')}/${basename(path)}`, path]));
  return {
    steps: [...byName].map(([file, path]) => ({ op: 'import', name: basename(path).slice(0, MAX_NAME_LENGTH), file })),
    source(name, referrer) {
      const path = byName.get(referrer ?? name);
      if (path === undefined) return undefined;
      const read = filesIn(dirname(path));
      return referrer === undefined ? read(posix.basename(name)) : read(name, posix.basename(referrer));
    },
  };
}
