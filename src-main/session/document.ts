/** An open project: its working copy, its tie to the user's file, and what it looks like now. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { contentKey } from '../../src-kernel/history/content-key.ts';
import type { Edit } from '../../src-kernel/history/edit.ts';
import type { ReadFile } from '../../src-kernel/history/operation.ts';
import type { Script } from '../../src-kernel/history/script.ts';
import { explained } from '../files/errors.ts';
import { stemOf } from '../files/file-kinds.ts';
import { removePartials } from '../files/write-atomically.ts';
import { canonicalPath, lockProject, type Lock } from '../store/lock.ts';
import { ProjectStore, type EvaluatedBlob } from '../store/project-store.ts';
import { WorkingCopy, type Note } from '../store/working-copy.ts';
import type { Draft } from '../worker/protocol.ts';
import { DocumentStorage } from './document-storage.ts';
import { MeshCache } from './mesh-cache.ts';
import { storedMeshKey } from './mesh-keys.ts';
import { readStoredMesh } from './stored-mesh.ts';
import type { DisplayMesh, DocumentState, ModelView } from './views.ts';
import { unpack } from './wire.ts';

const EMPTY_VIEW: ModelView = { steps: [], parameters: [], parts: [], quality: {}, rollback: undefined };

export const workFolder = (dataFolder: string): string => join(dataFolder, 'work');
const lockFolder = (dataFolder: string): string => join(dataFolder, 'locks');

function stampOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.size} ${stats.mtimeMs}`;
}

export class Document {
  readonly store: ProjectStore;
  readonly #dataFolder: string;
  readonly #copy: WorkingCopy;
  readonly #meshes = new MeshCache();
  #note: Note;
  #lock: Lock | undefined;
  #script: Script;
  #view = EMPTY_VIEW;

  private constructor(
    dataFolder: string,
    copy: WorkingCopy,
    store: ProjectStore,
    note: Omit<Note, 'savedKey'> & Partial<Note>,
    lock?: Lock,
  ) {
    this.store = store;
    this.#dataFolder = dataFolder;
    this.#copy = copy;
    this.#script = store.revision()!.script;
    this.#note = { savedKey: contentKey(this.#script), ...note };
    this.#lock = lock;
  }

  static create(dataFolder: string, name: string, script: Script): Document {
    const copy = WorkingCopy.create(workFolder(dataFolder));
    return new Document(dataFolder, copy, ProjectStore.create(copy.databasePath, script), { name, modified: false });
  }

  /** A project that is only a passing copy, as a browser's upload is, is not saved back. */
  static async open(dataFolder: string, picked: string, isPassing: boolean): Promise<Document> {
    const path = canonicalPath(picked);
    const lock = isPassing ? undefined : lockProject(lockFolder(dataFolder), path);
    let copy: WorkingCopy | undefined;
    try {
      copy = WorkingCopy.create(workFolder(dataFolder));
      const file = isPassing ? undefined : { path, stamp: stampOf(path) ?? '' };
      const store = await ProjectStore.openCopy(path, copy.databasePath);
      if (file) removePartials(path);
      return new Document(dataFolder, copy, store, { name: stemOf(picked), file, modified: false }, lock);
    } catch (error) {
      copy?.discard();
      lock?.close();
      throw error;
    }
  }

  /** If its file is open elsewhere by now, it comes back as a project that has yet to be saved. */
  static async recover(dataFolder: string, id: string): Promise<Document> {
    const copy = WorkingCopy.claim(workFolder(dataFolder), id);
    if (!copy) throw new Error('It is open in another Swarf window.');
    try {
      const note = copy.readNote()!;
      const store = await ProjectStore.open(copy.databasePath);
      const lock = note.file && tryLock(dataFolder, note.file.path);
      if (lock) removePartials(note.file!.path);
      return new Document(dataFolder, copy, store, { ...note, file: lock && note.file }, lock);
    } catch (error) {
      copy.close();
      throw error;
    }
  }

  get id(): string {
    return this.#copy.id;
  }

  get name(): string {
    return this.#note.name;
  }

  get path(): string | undefined {
    return this.#note.file?.path;
  }

  get modified(): boolean {
    return this.#note.modified;
  }

  get wasChangedOnDisk(): boolean {
    const { file } = this.#note;
    return file !== undefined && (stampOf(file.path) ?? file.stamp) !== file.stamp;
  }

  get view(): ModelView {
    return this.#view;
  }

  get state(): DocumentState {
    return {
      ...this.#view,
      ...this.store.labels(),
      id: this.id,
      name: this.name,
      modified: this.modified,
      loading: false,
    };
  }

  draft(edits: readonly Edit[] = [], script = this.#script): Draft {
    return { document: this.id, script, edits };
  }

  storage(source?: ReadFile): DocumentStorage {
    return new DocumentStorage(this.store, this.#meshes, source);
  }

  mesh(pageKey: string): DisplayMesh {
    const key = storedMeshKey(pageKey);
    const fresh = this.#meshes.get(key);
    if (fresh) return unpack(fresh) as DisplayMesh;
    const stored = this.store.blob('mesh', key);
    if (!stored) throw new Error('That shape is no longer part of the model.');
    return readStoredMesh(stored);
  }

  /** When a failed step leaves nothing at all, the last good parts stay on show. */
  show(view: ModelView): void {
    const isWipedOut = view.parts.length === 0 && view.steps.some(({ status }) => status.state === 'failed');
    this.#view = isWipedOut ? { ...view, parts: this.#view.parts } : view;
    this.trimMeshes(view);
  }

  trimMeshes(alsoOnShow: ModelView): void {
    this.#meshes.trim(new Set([...this.#view.parts, ...alsoOnShow.parts].map((part) => storedMeshKey(part.meshKey))));
  }

  /** Makes `script` the present history by `write`. The note goes first, so that a crash cannot hide the change. */
  async change(script: Script, write: () => void): Promise<void> {
    const modified = contentKey(script) !== this.#note.savedKey;
    try {
      if (modified && !this.modified) await this.#copy.writeNote({ ...this.#note, modified });
      write();
    } catch (error) {
      throw explained('The change was not made, because it could not be kept safe', error);
    }
    this.#script = script;
    await this.#noteAfterwards({ modified });
  }

  async save(picked: string, evaluation: readonly EvaluatedBlob[]): Promise<void> {
    const path = canonicalPath(picked);
    const lock = path === this.path ? this.#lock : lockProject(lockFolder(this.#dataFolder), path);
    try {
      const keys = new Set(this.#view.parts.flatMap((part) => (part.problem ? [] : [storedMeshKey(part.meshKey)])));
      const meshes = [...keys].map((key): EvaluatedBlob => ({
        kind: 'mesh',
        key,
        bytes: this.store.hasBlob('mesh', key) ? undefined : this.#meshes.get(key),
      }));
      await this.store.storeEvaluation([...evaluation, ...meshes]).catch((error: unknown) => {
        throw explained(`Could not save ${this.name}`, error);
      });
      await this.store.saveTo(path);
    } catch (error) {
      if (lock !== this.#lock) lock?.close();
      throw error;
    }
    if (lock !== this.#lock) this.#lock?.close();
    this.#lock = lock;
    const file = { path, stamp: stampOf(path) ?? '' };
    await this.#noteAfterwards({ name: stemOf(picked), file, savedKey: contentKey(this.#script), modified: false });
  }

  /** Unless it is discarded, unsaved work stays for the next start to offer. */
  close(discard: boolean): void {
    this.store.close();
    this.#lock?.close();
    if (discard || !this.modified) this.#copy.discard();
    else this.#copy.close();
  }

  /** If this note is lost, the worst that follows is an offer to recover work that was saved. */
  async #noteAfterwards(change: Partial<Note>): Promise<void> {
    const wasModified = this.modified;
    this.#note = { ...this.#note, ...change };
    if (wasModified && !this.modified) await this.#copy.writeNote(this.#note).catch(() => undefined);
  }
}

function tryLock(dataFolder: string, path: string): Lock | undefined {
  try {
    return lockProject(lockFolder(dataFolder), path);
  } catch {
    return undefined;
  }
}
