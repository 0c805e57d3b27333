import type { ReadFile } from '../../src-kernel/history/operation.ts';
import type { Script } from '../../src-kernel/history/script.ts';
import { storedName } from '../../src-kernel/history/imported-files.ts';
import type { BlobKind, ProjectStore } from '../store/project-store.ts';
import { packFileInBackground, unpackFile } from '../store/stored-files.ts';
import type { Storage } from '../worker/protocol.ts';
import type { MeshCache } from './mesh-cache.ts';

/**
 * Answers the kernel's thread for the length of one job. Files come from the project alone, unless the job is an
 * import: what it then reads from `source` goes into the project when the job has succeeded.
 */
export class DocumentStorage implements Storage {
  readonly #store: ProjectStore;
  readonly #meshes: MeshCache;
  readonly #source: ReadFile | undefined;
  readonly #incoming = new Map<string, Promise<Uint8Array>>();

  constructor(store: ProjectStore, meshes: MeshCache, source?: ReadFile) {
    this.#store = store;
    this.#meshes = meshes;
    this.#source = source;
  }

  readFile(name: string, referrer?: string): Uint8Array | undefined {
    const key = storedName(name, referrer);
    const stored = this.#store.blob('file', key);
    if (stored) return unpackFile(stored);
    const bytes = this.#source?.(name, referrer);
    if (bytes && !this.#incoming.has(key)) this.#incoming.set(key, packFileInBackground(bytes));
    return bytes;
  }

  /** `names` are wanted even if the job did not read them, as it does not for a suppressed step. */
  async keepIncomingFiles(names: readonly string[]): Promise<void> {
    if (!this.#source) return;
    for (const name of names) if (!this.#incoming.has(name) && !this.#store.hasBlob('file', name)) this.readFile(name);
    for (const [key, packed] of this.#incoming) this.#store.putBlob('file', key, await packed);
  }

  importedFiles(script: Script): [string, Uint8Array][] {
    return this.#store.filesOf([script]).map((name) => [name, this.readFile(name)!]);
  }

  blob(kind: BlobKind, key: string): Uint8Array | undefined {
    return this.#store.blob(kind, key);
  }

  hasBlob(kind: BlobKind, key: string): boolean {
    return this.#store.hasBlob(kind, key);
  }

  hasMesh(key: string): boolean {
    return this.#meshes.get(key) !== undefined || this.#store.hasBlob('mesh', key);
  }

  putMesh(key: string, bytes: Uint8Array): void {
    this.#meshes.set(key, bytes);
  }
}
