import { join } from 'node:path';
import { defineJob } from '../job.ts';
import { prepareProject, trianglesOnShow, withHost, type ProjectInput } from '../projects.ts';

interface Imported extends ProjectInput {
  readonly triangles: number;
  readonly seconds: number;
}

export default defineJob<Imported, { triangles: number; seconds: number }>({
  label: 'Open a project',
  takesFolder: true,
  async prepare(setting) {
    const input = await prepareProject(setting);
    return withHost(input, 'saved.swarf', async (host) => {
      const start = performance.now();
      await host.session.importFiles();
      const triangles = await trianglesOnShow(host);
      const seconds = (performance.now() - start) / 1000;
      await host.session.save();
      return { ...input, triangles, seconds };
    });
  },
  contenders: {
    swarf: (input, stopwatch) =>
      withHost(input, 'saved.swarf', (host) =>
        stopwatch.time(async () => {
          const start = performance.now();
          await host.files.openFile({ path: join(input.scratch, 'saved.swarf') });
          return { triangles: await trianglesOnShow(host), seconds: (performance.now() - start) / 1000 };
        }),
      ),
  },
  check(opened, imported) {
    if (opened.triangles !== imported.triangles)
      throw new Error(`${opened.triangles} triangles, not ${imported.triangles}`);
    return `${(imported.seconds / opened.seconds).toFixed(1)}x as fast as importing`;
  },
});
