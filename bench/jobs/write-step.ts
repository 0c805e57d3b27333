import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineJob } from '../job.ts';
import { runDraw, tclWord } from '../peers/draw.ts';
import { loadReplicad } from '../peers/wasm.ts';
import { checkAreas, drawRead, eachShape, prepareModels, readWithReplicad, type StepInput } from '../step-input.ts';

const outputs = ({ models, scratch }: StepInput, writer: string): string[] =>
  models.map((_, i) => join(scratch, `${writer}-${i}.step`));

export default defineJob<StepInput, string[]>({
  label: 'Write STEP',
  takesFolder: true,
  prepare: prepareModels,
  contenders: {
    async swarf(input, stopwatch) {
      const { readParts } = await import('../step-models.ts');
      const { writeStep } = await import('../../src-kernel/formats/step/write-step.ts');
      const models = input.models.map(({ file }) => readParts(file));
      const files = outputs(input, 'swarf');
      await stopwatch.time(() => files.forEach((file, i) => writeFileSync(file, writeStep(models[i]))));
      return files;
    },
    async 'occt-draw'(input, stopwatch) {
      const files = outputs(input, 'draw');
      const timed = files.map((file, i) => `testwritestep ${tclWord(file)} s${i}`).join('\n');
      runDraw(stopwatch, { before: eachShape(input, drawRead), timed });
      return files;
    },
    async replicad(input, stopwatch) {
      const shapes = await readWithReplicad(input, await loadReplicad());
      const files = outputs(input, 'replicad');
      await stopwatch.time(async () => {
        for (const [i, file] of files.entries()) writeFileSync(file, await shapes[i].blobSTEP().bytes());
      });
      return files;
    },
  },
  async check(files, input) {
    const { areaOfParts, readParts } = await import('../step-models.ts');
    return checkAreas(
      files.map((file) => areaOfParts(readParts(file))),
      input,
      0.005,
    );
  },
});
