/** A real session, with its thread and its database, whose user is a list of answers. */
import { writeAtomically } from '../files/write-atomically.ts';
import type { Answer, Notice, Question } from '../session/api.ts';
import { Host } from '../session/host.ts';
import type { DocumentState, Job } from '../session/views.ts';
import type { KernelOptions } from '../worker/kernel-client.ts';

export function scriptedHost(dataFolder: string, options?: KernelOptions) {
  const user = {
    /** What the next dialogs give. */
    paths: [] as string[],
    answers: [] as string[],
    questions: [] as Question[],
    notices: [] as Notice[],
    states: [] as DocumentState[],
    onJobs: (_jobs: readonly Job[]) => void _jobs,
  };
  const host = new Host(
    dataFolder,
    {
      pickFiles: async () => user.paths.splice(0).map((path) => ({ path })),
      pickProjectPath: async () => user.paths.shift(),
      async pickExport() {
        const path = user.paths.shift();
        return path === undefined ? undefined : (data) => (writeAtomically(path, data), path);
      },
    },
    options,
  );
  host.page.attach({
    documentChanged: (state) => user.states.push(state),
    jobsChanged: (jobs) => user.onJobs(jobs),
    settingsChanged() {},
    startPageChanged() {},
    runCommand() {},
    notify: (notice) => user.notices.push(notice),
    async ask(question): Promise<Answer | undefined> {
      user.questions.push(question);
      const choice = user.answers.shift();
      return choice === undefined ? undefined : { choice };
    },
  });
  const { session } = host;
  const picking = <Result>(path: string, command: () => Promise<Result>) => (user.paths.push(path), command());
  return {
    host,
    session,
    user,
    state: async () => (await session.snapshot()).document,
    add: (step: { op: string } & Record<string, unknown>) => session.edit([{ type: 'add', step }]),
    open: (path: string) => picking(path, session.open),
    importFile: (path: string) => picking(path, session.importFiles),
    saveAs: (path: string) => picking(path, session.saveAs),
    exportTo: (name: Parameters<typeof session.exportFile>[0], path: string) =>
      picking(path, () => session.exportFile(name, {})),
  };
}

export const box = (size: number | string = 10) => ({ op: 'box', origin: [0, 0, 0], size: [size, 10, 10] });
