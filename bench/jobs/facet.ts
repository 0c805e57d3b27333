import { defineJob } from '../job.ts';
import { runDraw } from '../peers/draw.ts';
import { loadReplicad } from '../peers/wasm.ts';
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
  readWithReplicad,
  summarizeMeshes,
  type MeshSummary,
  type StepInput,
} from '../step-input.ts';

export default defineJob<StepInput, MeshSummary[]>({
  label: 'Facet',
  takesFolder: true,
  prepare: prepareModels,
  contenders: {
    async swarf({ models }, stopwatch) {
      const { facetParts, readParts } = await import('../step-models.ts');
      const parts = models.map(({ file }) => readParts(file));
      const meshes = await stopwatch.time(() => models.map(({ chord }, i) => facetParts(parts[i], chord, ANGLE)));
      return meshes.map(summarizeMeshes);
    },
    async 'occt-draw'(input, stopwatch) {
      const [before, timed, after] = [drawRead, drawMesh, drawReportMesh].map((line) => eachShape(input, line));
      return drawnMeshes(runDraw(stopwatch, { before, timed, after }), input);
    },
    async replicad(input, stopwatch) {
      const shapes = await readWithReplicad(input, await loadReplicad());
      const meshes = await stopwatch.time(() =>
        input.models.map(({ chord }, i) => shapes[i].mesh({ tolerance: chord, angularTolerance: ANGLE_IN_RADIANS })),
      );
      return meshes.map(({ vertices, triangles }) => summarizeMeshes([{ positions: vertices, corners: triangles }]));
    },
  },
  check: checkMeshes,
});
