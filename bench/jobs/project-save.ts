import { statSync } from 'node:fs';
import { join } from 'node:path';
import { defineJob } from '../job.ts';
import { prepareProject, withHost, type ProjectInput } from '../projects.ts';

export default defineJob<ProjectInput, { parts: number }>({
  label: 'Save a project',
  takesFolder: true,
  prepare: prepareProject,
  contenders: {
    swarf: (input, stopwatch) =>
      withHost(input, 'saved.swarf', async ({ session }) => {
        await session.importFiles();
        await stopwatch.time(() => session.save());
        return { parts: (await session.snapshot()).document.parts.length };
      }),
  },
  async check({ parts }, { scratch }) {
    const { loadModel } = await import('../../src-main/cli/load-model.ts');
    const path = join(scratch, 'saved.swarf');
    const { length } = await loadModel(path);
    if (length !== parts) throw new Error(`${length} parts came back, not ${parts}`);
    return `${(statSync(path).size / 1e6).toFixed(1)} MB`;
  },
});
