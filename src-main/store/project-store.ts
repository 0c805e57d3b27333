/** A project's database: its revisions, which are the undo stack, the files that it imports, and what it evaluated to. */
import { rmSync } from 'node:fs';
import { chmod, copyFile, open } from 'node:fs/promises';
import { posix } from 'node:path';
import { crc32 } from 'node:zlib';
import type Database from 'better-sqlite3';
import { checkScript } from '../../src-kernel/history/script-file.ts';
import type { Script } from '../../src-kernel/history/script.ts';
import { causeOf, codeOf } from '../files/errors.ts';
import { importedNames } from '../files/script-files.ts';
import { replaceDurably } from '../files/write-atomically.ts';
import { VERSION } from '../version.ts';
import { checkHeader, createFormat, DamagedProject, upgradeFormat } from './format.ts';
import { openExclusively } from './lock.ts';

const MAX_REVISIONS = 500;
const MAX_UNDO_BYTES = 64e6;
const PAGES_PER_TURN = 2000;

/** `file` is an imported file. The others only save time, and can be made again from the history. */
export type BlobKind = 'file' | 'result' | 'shape' | 'mesh';

export interface EvaluatedBlob {
  readonly kind: Exclude<BlobKind, 'file'>;
  readonly key: string;
  /** Left out if the project already has it. */
  readonly bytes?: Uint8Array;
}

export interface Revision {
  /** The change that led to it. */
  readonly label: string;
  readonly script: Script;
}

const checksumOf = (title: string, content: Uint8Array | string): number => crc32(content, crc32(title));

export class ProjectStore {
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  private constructor(database: Database.Database) {
    this.#database = database;
    database.pragma('trusted_schema = OFF');
    database.pragma('cell_size_check = ON');
    database.pragma('journal_mode = TRUNCATE');
    database.pragma('synchronous = FULL');
  }

  static create(path: string, script: Script): ProjectStore {
    const database = openExclusively(path)!;
    createFormat(database);
    const store = new ProjectStore(database);
    store.transaction(() => {
      store.#run('INSERT INTO state VALUES (-1, ?)', VERSION);
      store.commit({ label: '', script });
    });
    return store;
  }

  /** Opens a copy, so that nothing that happens next can change the user's file. */
  static async openCopy(source: string, copy: string): Promise<ProjectStore> {
    checkHeader(source);
    try {
      await copyFile(source, copy);
      await chmod(copy, 0o600);
      return ProjectStore.open(copy)!;
    } catch (error) {
      removeDatabase(copy);
      throw error;
    }
  }

  /** `undefined` if another process has it open. */
  static open(path: string): ProjectStore | undefined {
    let database: Database.Database | undefined;
    try {
      database = openExclusively(path);
      if (!database) return undefined;
      const store = new ProjectStore(database);
      upgradeFormat(database);
      store.#verify();
      return store;
    } catch (error) {
      database?.close();
      throw /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(codeOf(error) ?? '') ? new DamagedProject(causeOf(error)) : error;
    }
  }

  /** The present revision, or the one `offset` undos or redos away. */
  revision(offset = 0): Revision | undefined {
    const row = this.#get<{ label: string; script: string }>(
      'SELECT label, script FROM revisions WHERE position = (SELECT position FROM state) + ?',
      offset,
    );
    return row && { label: row.label, script: parseStoredScript(row.script) };
  }

  /** The changes that undo and redo would take back and make again. */
  labels(): { undo: string | undefined; redo: string | undefined } {
    const at = (offset: number): string | undefined =>
      this.#get<{ label: string }>(
        'SELECT label FROM revisions WHERE position = (SELECT position FROM state) + ?',
        offset,
      )?.label;
    return { undo: at(-1) === undefined ? undefined : at(0), redo: at(1) };
  }

  /** Drops what could have been redone, and the oldest revisions. It is on the disk when this returns. */
  commit({ label, script }: Revision): void {
    const text = JSON.stringify(script);
    const kept = Math.max(2, Math.min(MAX_REVISIONS, Math.floor(MAX_UNDO_BYTES / text.length)));
    this.transaction(() => {
      this.#run('DELETE FROM revisions WHERE position > (SELECT position FROM state)');
      this.move(1);
      this.#run('INSERT INTO revisions SELECT position, ?, ?, ? FROM state', label, text, checksumOf(label, text));
      this.#run('DELETE FROM revisions WHERE position <= (SELECT position FROM state) - ?', kept);
    });
  }

  move(offset: number): void {
    this.#run('UPDATE state SET position = position + ?', offset);
  }

  blob(kind: BlobKind, key: string): Uint8Array | undefined {
    return this.#get<{ bytes: Buffer }>('SELECT bytes FROM blobs WHERE kind = ? AND key = ?', kind, key)?.bytes;
  }

  hasBlob(kind: BlobKind, key: string): boolean {
    return this.#get('SELECT 1 FROM blobs WHERE kind = ? AND key = ?', kind, key) !== undefined;
  }

  putBlob(kind: BlobKind, key: string, bytes: Uint8Array): void {
    this.#run(
      'INSERT OR REPLACE INTO blobs VALUES (?, ?, ?, ?)',
      kind,
      key,
      checksumOf(`${kind} ${key}`, bytes),
      bytes,
    );
  }

  /** Takes the place of all that was stored of an earlier evaluation. */
  storeEvaluation(blobs: readonly EvaluatedBlob[]): void {
    this.transaction(() => {
      for (const kind of ['result', 'shape', 'mesh'] as const)
        this.#keepBlobs(
          kind,
          blobs.filter((blob) => blob.kind === kind).map((blob) => blob.key),
        );
      for (const { kind, key, bytes } of blobs) if (bytes) this.putBlob(kind, key, bytes);
    });
  }

  #keepBlobs(kind: BlobKind, keys: Iterable<string>): void {
    this.#run(
      'DELETE FROM blobs WHERE kind = ? AND key NOT IN (SELECT value FROM json_each(?))',
      kind,
      JSON.stringify([...keys]),
    );
  }

  /** The stored files that these histories import, with those in and under the same folders, which they may refer to. */
  filesOf(scripts: readonly Script[]): string[] {
    const names = new Set(scripts.flatMap(importedNames));
    const folders = [...new Set([...names].map((name) => posix.dirname(name)))];
    const stored = this.#statement("SELECT key FROM blobs WHERE kind = 'file'").pluck().all() as string[];
    return stored.filter(
      (key) => names.has(key) || folders.some((folder) => !posix.relative(folder, key).startsWith('../')),
    );
  }

  transaction(work: () => void): void {
    this.#database.transaction(work)();
  }

  /** Replaces the file at `path` with a copy of the project, less the files that no revision imports. */
  async saveTo(path: string): Promise<void> {
    const texts = this.#statement('SELECT script FROM revisions WHERE script LIKE \'%"import"%\'')
      .pluck()
      .all() as string[];
    this.#keepBlobs('file', this.filesOf(texts.map((text) => JSON.parse(text))));
    await replaceDurably(path, async (partial) => {
      // Made first, so that a folder that cannot be written gives the system's reason and not SQLite's.
      await (await open(partial, 'w')).close();
      try {
        await this.#database.backup(partial, { progress: () => PAGES_PER_TURN });
      } finally {
        rmSync(`${partial}-journal`, { force: true });
      }
    });
  }

  close(): void {
    this.#database.close();
  }

  #verify(): void {
    for (const row of this.#statement('SELECT * FROM revisions').iterate() as Iterable<{
      label: string;
      script: string;
      checksum: number;
    }>) {
      if (row.checksum !== checksumOf(row.label, row.script)) throw new DamagedProject('its history has been altered');
      parseStoredScript(row.script);
    }
    for (const row of this.#statement('SELECT * FROM blobs').iterate() as Iterable<{
      kind: string;
      key: string;
      checksum: number;
      bytes: Buffer;
    }>)
      if (row.checksum !== checksumOf(`${row.kind} ${row.key}`, row.bytes))
        throw new DamagedProject(`a stored ${row.kind} has been altered`);
    const states = this.#statement('SELECT evaluated_by FROM state').pluck().all();
    if (states.length !== 1 || !this.revision()) throw new DamagedProject('it has no history');
    if (states[0] !== VERSION) this.#forgetEvaluation();
  }

  /** Another version's results might not fit with what this one makes of the steps around them. */
  #forgetEvaluation(): void {
    this.transaction(() => {
      this.#run("DELETE FROM blobs WHERE kind != 'file'");
      this.#run('UPDATE state SET evaluated_by = ?', VERSION);
    });
  }

  #statement(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #run(sql: string, ...values: unknown[]): void {
    this.#statement(sql).run(...values);
  }

  #get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#statement(sql).get(...values) as Row | undefined;
  }
}

function parseStoredScript(text: string): Script {
  try {
    return checkScript(JSON.parse(text));
  } catch (error) {
    throw new DamagedProject(`its history cannot be read (${causeOf(error)})`);
  }
}

function removeDatabase(path: string): void {
  for (const suffix of ['', '-journal', '-wal', '-shm']) rmSync(path + suffix, { force: true });
}
