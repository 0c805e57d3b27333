/** What the jobs that save and open a project share: a real session, with its thread and its database. */
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import type { Host } from '../src-main/session/host.ts';
import type { Setting } from './job.ts';

export interface ProjectInput {
  readonly files: readonly string[];
  readonly scratch: string;
}

export async function prepareProject({ stepFiles, scratch }: Setting): Promise<ProjectInput> {
  return { files: await stepFiles(), scratch };
}

/** Its Import dialog gives the input's files, and its Save dialog `project`. */
export async function withHost<Result>(
  { files, scratch }: ProjectInput,
  project: string,
  work: (host: Host) => Promise<Result>,
): Promise<Result> {
  const { Host } = await import('../src-main/session/host.ts');
  const host = new Host(mkdtempSync(join(scratch, 'data-')), {
    pickFiles: async () => files.map((path) => ({ path })),
    pickProjectPath: async () => join(scratch, project),
    pickExport: async () => undefined,
  });
  try {
    // Waits for the thread to start, as it has by the time that a user picks a file.
    await host.session.preview([]);
    return await work(host);
  } finally {
    await host.close(true);
  }
}

/** Fetches every mesh, as the page does, and counts the triangles. */
export async function trianglesOnShow({ session }: Host): Promise<number> {
  const { parts } = (await session.snapshot()).document;
  let corners = 0;
  for (const key of new Set(parts.map((part) => part.meshKey))) corners += (await session.mesh(key)).triangles.length;
  return corners / 3;
}
