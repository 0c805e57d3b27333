import { randomBytes } from 'node:crypto';
import { basename, dirname, posix, resolve } from 'node:path';
import { MAX_NAME_LENGTH } from '../../src-kernel/history/limits.ts';
import type { ReadFile } from '../../src-kernel/history/operation.ts';
import { filesIn, readWholeFile } from './read-file.ts';

export interface ImportPlan {
  readonly step: { readonly op: 'import'; readonly name: string; readonly file: string };
  readonly source: ReadFile;
  /** The paths of the files that it has referred to so far. */
  readonly referred: ReadonlySet<string>;
}

/** In the project the file gets a folder of its own, so that files of one name, and those they refer to, stay apart. */
export function planImport(path: string): ImportPlan {
  const file = `${randomBytes(4).toString('hex')}/${basename(path)}`;
  const read = filesIn(dirname(path));
  const referred = new Set<string>();
  return {
    step: { op: 'import', name: basename(path).slice(0, MAX_NAME_LENGTH), file },
    referred,
    source(name, referrer) {
      if (referrer === undefined) return name === file ? read(posix.basename(file)) : undefined;
      if (referrer !== file) return undefined;
      referred.add(resolve(dirname(path), name));
      return read(name, posix.basename(file));
    },
  };
}

/** Files that another one names go last, so that the parts of an assembly that is picked with them can be passed over. */
export function assembliesFirst(paths: readonly string[]): string[] {
  const named = new Set<string>();
  for (const path of paths.length > 1 ? paths : []) {
    const text = contentsOf(path);
    if (!text.includes('DOCUMENT_FILE')) continue;
    for (const other of paths) if (other !== path && text.includes(basename(other))) named.add(other);
  }
  return [...paths.filter((path) => !named.has(path)), ...named];
}

function contentsOf(path: string): Buffer {
  try {
    return readWholeFile(path);
  } catch {
    // Its import will give the reason.
    return Buffer.alloc(0);
  }
}
