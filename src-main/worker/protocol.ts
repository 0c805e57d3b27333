/** What passes between the session and the kernel's thread. The thread keeps nothing that it cannot make again. */
import type { MessagePort } from 'node:worker_threads';
import type { Edit } from '../../src-kernel/history/edit.ts';
import type { Occasion } from '../../src-kernel/history/results.ts';
import type { Script } from '../../src-kernel/history/script.ts';
import type { ModelView, PartView } from '../session/views.ts';
import type { BlobKind, EvaluatedBlob } from '../store/project-store.ts';

/** A document's history, and edits to try on it. */
export interface Draft {
  readonly document: string;
  readonly script: Script;
  readonly edits: readonly Edit[];
}

export interface Evaluated {
  readonly script: Script;
  readonly added: readonly string[];
  readonly label: string;
  readonly view: ModelView;
  /** The steps that the edits added or replaced. */
  readonly drafted: readonly string[];
}

export interface Kernel {
  evaluate(draft: Draft, occasion: Occasion): Promise<Evaluated>;
  query(draft: Draft, name: string, args: unknown): Promise<unknown>;
  describeExport(name: string): Promise<{ label: string; extension: string }>;
  export(draft: Draft, name: string, args: unknown): Promise<Uint8Array | string>;
  archive(draft: Draft): Promise<EvaluatedBlob[]>;
}

/** What the thread says while it works. */
export interface KernelEvents {
  progress(fraction: number, label: string | undefined): void;
  arrived(parts: readonly PartView[]): void;
  warned(message: string): void;
}

/** What the thread asks of the document. Readers and operations are synchronous, so the thread blocks for the answer. */
export interface Storage {
  readFile(name: string, referrer?: string): Uint8Array | undefined;
  importedFiles(script: Script): [string, Uint8Array][];
  blob(kind: BlobKind, key: string): Uint8Array | undefined;
  hasBlob(kind: BlobKind, key: string): boolean;
  hasMesh(key: string): boolean;
  putMesh(key: string, bytes: Uint8Array): void;
}

export type StorageCall = { [Name in keyof Storage]: [Name, Parameters<Storage[Name]>] }[keyof Storage];
export type StorageAnswer = { readonly value: unknown } | { readonly error: string };

export interface ThreadData {
  readonly storagePort: MessagePort;
  readonly flags: Int32Array;
}

/** Places in `flags`. */
export const ANSWERED = 0;
export const CANCELLED = 1;
