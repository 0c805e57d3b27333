/** A file is written beside its destination and then renamed over it, so it is always the old one or the new one, whole. */
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { threadId } from 'node:worker_threads';
import { explained } from './errors.ts';

/** Short enough to leave room within a file system's 255 bytes. */
const partialPrefix = (path: string): string => `.${[...basename(path)].slice(0, 50).join('')}.swarf-partial-`;

/** These are links to whatever a shell has redirected a stream to, which must not be renamed over. */
const OPEN_STREAM = /^\/dev\/(std(in|out|err)$|fd\/)|^\/proc\//;

class Replacement {
  readonly partial: string;
  readonly #target: string;
  readonly #mode: number | undefined;

  constructor(path: string) {
    const old = statSync(path, { throwIfNoEntry: false });
    if ((old && !old.isFile()) || OPEN_STREAM.test(resolve(path))) throw new Error('It is not an ordinary file.');
    if (!existsSync(dirname(path))) throw new Error('Its folder does not exist.');
    accessSync(old ? path : dirname(path), constants.W_OK);
    this.#target = old ? realpathSync(path) : path;
    this.#mode = old?.mode;
    this.partial = join(dirname(this.#target), `${partialPrefix(this.#target)}${process.pid}-${threadId}`);
  }

  commit(): void {
    if (this.#mode !== undefined) chmodSync(this.partial, this.#mode);
    renameSync(this.partial, this.#target);
  }

  abandon(): void {
    rmSync(this.partial, { force: true });
  }
}

export function writeAtomically(path: string, data: Uint8Array | string): void {
  let replacement: Replacement | undefined;
  try {
    replacement = new Replacement(path);
    writeFileSync(replacement.partial, data);
    replacement.commit();
  } catch (error) {
    replacement?.abandon();
    throw explained(`Could not write ${path}`, error);
  }
}

/** For the user's own work: the new file is on the disk, and not only in its cache, before it takes the old one's place. */
export async function replaceDurably(path: string, write: (partial: string) => Promise<void>): Promise<void> {
  let replacement: Replacement | undefined;
  try {
    replacement = new Replacement(path);
    await write(replacement.partial);
    await flush(replacement.partial);
    replacement.commit();
  } catch (error) {
    replacement?.abandon();
    throw explained(`Could not write ${path}`, error);
  }
  // Windows and some network disks cannot flush a folder. The file itself is safe.
  await flush(dirname(path), 'r').catch(() => undefined);
}

export async function flush(path: string, flags = 'r+'): Promise<void> {
  const file = await open(path, flags);
  await file.sync().finally(() => file.close());
}

/** Clears what a write that was killed left beside a file. */
export function removePartials(path: string): void {
  const folder = dirname(path);
  try {
    for (const name of readdirSync(folder)) if (name.startsWith(partialPrefix(path))) rmSync(join(folder, name));
  } catch {
    // The folder is gone or read-only, and a hidden leftover is no reason to refuse the project.
  }
}
