import { readFileSync } from 'node:fs';
import { defineJob } from '../job.ts';
import { runDraw } from '../peers/draw.ts';
import { loadOcctImport } from '../peers/wasm.ts';
import {
  ANGLE,
  ANGLE_IN_RADIANS,
  checkMeshes,
  drawMesh,
  drawnMeshes,
  drawRead,
  drawReportMesh,
  eachShape,
  prepareModels,
  summarizeMeshes,
  type MeshSummary,
  type StepInput,
} from '../step-input.ts';

export default defineJob<StepInput, MeshSummary[]>({
  label: 'STEP to mesh',
  takesFolder: true,
  prepare: prepareModels,
  contenders: {
    async swarf({ models }, stopwatch) {
      const { facetParts, readParts } = await import('../step-models.ts');
      const meshes = await stopwatch.time(() =>
        models.map(({ file, chord }) => facetParts(readParts(file), chord, ANGLE)),
      );
      return meshes.map(summarizeMeshes);
    },
    async 'occt-draw'(input, stopwatch) {
      const timed = eachShape(input, (shape, model) => `${drawRead(shape, model)}; ${drawMesh(shape, model)}`);
      return drawnMeshes(runDraw(stopwatch, { timed, after: eachShape(input, drawReportMesh) }), input);
    },
    async 'occt-import-js'({ models }, stopwatch) {
      const occt = await loadOcctImport();
      const options = { linearDeflectionType: 'absolute_value', angularDeflection: ANGLE_IN_RADIANS } as const;
      const results = await stopwatch.time(() =>
        models.map(({ file, chord }) => occt.ReadStepFile(readFileSync(file), { ...options, linearDeflection: chord })),
      );
      return results.map(({ meshes }) =>
        summarizeMeshes(
          meshes.map(({ attributes, index }) => ({ positions: attributes.position.array, corners: index.array })),
        ),
      );
    },
  },
  check: checkMeshes,
});
