import type { Shape3D } from 'replicad';
import { defineJob } from '../job.ts';
import { runDraw } from '../peers/draw.ts';
import { loadReplicad } from '../peers/wasm.ts';
import { checkAreas, drawRead, eachShape, prepareModels, readWithReplicad, type StepInput } from '../step-input.ts';

export default defineJob<StepInput, number[]>({
  label: 'Read STEP',
  takesFolder: true,
  prepare: prepareModels,
  contenders: {
    async swarf({ models }, stopwatch) {
      const { areaOfParts, readParts } = await import('../step-models.ts');
      return (await stopwatch.time(() => models.map(({ file }) => readParts(file)))).map(areaOfParts);
    },
    async 'occt-draw'(input, stopwatch) {
      const after = eachShape(input, (shape) => `report ${shape} [area ${shape}]`);
      const reports = runDraw(stopwatch, { timed: eachShape(input, drawRead), after });
      return input.models.map((_, i) => reports[`s${i}`]);
    },
    async replicad(input, stopwatch) {
      const replicad = await loadReplicad();
      const shapes = await stopwatch.time(() => readWithReplicad(input, replicad));
      return shapes.map((shape) => replicad.measureArea(shape as Shape3D));
    },
  },
  check: (areas, input) => checkAreas(areas, input, 0.005),
});
