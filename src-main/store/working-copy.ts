/**
 * The copy of a project that edits go to. It lives in a folder of its own in the data folder, and outlasts a crash.
 * Where it came from is noted beside the database and not in it, so that a saved project holds no path.
 */
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { replaceDurably } from '../files/write-atomically.ts';
import { takeLock, type Lock } from './lock.ts';

/** A folder younger than this may be one that another process is about to lock. */
const NEWBORN_MS = 10_000;

const noteSchema = z.object({
  name: z.string(),
  /** The project file, with its size and time when it was last read or written. */
  file: z.object({ path: z.string(), stamp: z.string() }).optional(),
  /** The content key of the history that needs no saving. */
  savedKey: z.string(),
  modified: z.boolean(),
});

export type Note = z.output<typeof noteSchema>;

export interface Abandoned {
  readonly id: string;
  readonly note: Note;
  readonly changed: Date;
}

export class WorkingCopy {
  readonly id: string;
  readonly databasePath: string;
  readonly #folder: string;
  readonly #lock: Lock;

  private constructor(root: string, id: string, lock: Lock) {
    this.id = id;
    this.#folder = join(root, id);
    this.databasePath = join(this.#folder, 'project.db');
    this.#lock = lock;
  }

  static create(root: string): WorkingCopy {
    const id = randomUUID();
    mkdirSync(join(root, id), { recursive: true, mode: 0o700 });
    return WorkingCopy.claim(root, id)!;
  }

  /** `undefined` if it is in use. */
  static claim(root: string, id: string): WorkingCopy | undefined {
    const lock = takeLock(join(root, id, 'lock'));
    return lock && new WorkingCopy(root, id, lock);
  }

  /** The copies with unsaved work that no process holds, newest first. Those with none are cleared away. */
  static abandoned(root: string): Abandoned[] {
    const folders = existsSync(root)
      ? readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory())
      : [];
    const found: Abandoned[] = [];
    for (const { name: id } of folders) {
      try {
        const isNew = Date.now() - statSync(join(root, id)).mtimeMs < NEWBORN_MS;
        const copy = isNew && !existsSync(join(root, id, 'note.json')) ? undefined : WorkingCopy.claim(root, id);
        const note = copy?.readNote();
        if (copy && note?.modified) found.push({ id, note, changed: copy.#release() });
        else copy?.discard();
      } catch {
        // Another process cleared it first, or it cannot be read: either way it is left as it is.
      }
    }
    return found.sort((a, b) => b.changed.getTime() - a.changed.getTime());
  }

  readNote(): Note | undefined {
    const path = join(this.#folder, 'note.json');
    if (!existsSync(path)) return undefined;
    try {
      return noteSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      return { name: 'Untitled', savedKey: '', modified: true };
    }
  }

  writeNote(note: Note): Promise<void> {
    return replaceDurably(join(this.#folder, 'note.json'), (partial) => writeFile(partial, JSON.stringify(note)));
  }

  /** Leaves it for the next start to find. */
  close(): void {
    this.#lock.close();
  }

  discard(): void {
    rmSync(join(this.#folder, 'note.json'), { force: true });
    this.close();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #release(): Date {
    this.close();
    return statSync(this.databasePath).mtime;
  }
}
