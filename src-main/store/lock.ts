import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf } from '../files/errors.ts';

/** The system lets go of a database's lock when its process dies, so there is never a stale one to break. */
export function takeLock(path: string): Lock | undefined {
  const database = new Database(path, { timeout: 0 });
  try {
    database.pragma('locking_mode = EXCLUSIVE');
    database.exec('BEGIN EXCLUSIVE; ROLLBACK');
    return database;
  } catch (error) {
    database.close();
    if (codeOf(error) === 'SQLITE_BUSY') return undefined;
    throw error;
  }
}

/** One spelling for a file, whatever links lead to it and whether or not it exists yet. */
export function canonicalPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return existsSync(dirname(path)) ? join(realpathSync.native(dirname(path)), basename(path)) : resolve(path);
}

export interface Lock {
  close(): void;
}

/** Claims a project file, by its canonical path, for this process. The claim is kept in `folder`, not beside the file. */
export function lockProject(folder: string, path: string): Lock {
  mkdirSync(folder, { recursive: true });
  const lock = takeLock(join(folder, createHash('sha256').update(path).digest('hex').slice(0, 32)));
  if (!lock) throw new Error('It is open in another Swarf window. Close it there first.');
  return lock;
}
