import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Model } from '../../src-kernel/history/model.ts';
import { Results } from '../../src-kernel/history/results.ts';
import { storedName } from '../../src-kernel/history/imported-files.ts';
import { archiveOf, blobsOf } from '../store/archive.ts';
import { ProjectStore } from '../store/project-store.ts';
import { packFile, unpackFile } from '../store/stored-files.ts';
import type { History } from './history-files.ts';

async function withStore<Result>(
  open: (path: string) => ProjectStore | Promise<ProjectStore>,
  work: (store: ProjectStore) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'swarf-'));
  let store: ProjectStore | undefined;
  try {
    store = await open(join(folder, 'project.db'));
    return await work(store);
  } finally {
    store?.close();
    rmSync(folder, { recursive: true });
  }
}

export function withProject<Result>(path: string, work: (history: History) => Promise<Result>): Promise<Result> {
  return withStore(
    (copy) => ProjectStore.openCopy(path, copy),
    (store) =>
      work({
        script: store.revision()!.script,
        results: new Results(archiveOf(store)),
        readFile(name, referrer) {
          const packed = store.blob('file', storedName(name, referrer));
          return packed && unpackFile(packed);
        },
      }),
  );
}

export function writeProject(path: string, model: Model, files: ReadonlyMap<string, Uint8Array>): Promise<void> {
  return withStore(
    (scratch) => ProjectStore.create(scratch, model.script),
    async (store) => {
      for (const [name, bytes] of files) store.putBlob('file', name, packFile(bytes));
      await store.storeEvaluation(await blobsOf(model, store));
      await store.saveTo(path);
    },
  );
}
