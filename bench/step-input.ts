/** The input of the jobs that work on STEP files, and the checks of their results. It loads nothing of Swarf's. */
import { readFileSync } from 'node:fs';
import type { AnyShape } from 'replicad';
import { expectNear, type Setting } from './job.ts';
import { tclWord } from './peers/draw.ts';

export interface StepModel {
  readonly file: string;
  /** Of its true surfaces. */
  readonly area: number;
  /** The default for its size. */
  readonly chord: number;
}

export interface StepInput {
  readonly models: readonly StepModel[];
  readonly scratch: string;
}

export interface MeshSummary {
  readonly triangles: number;
  readonly area: number;
}

export const ANGLE = 20;
export const ANGLE_IN_RADIANS = (ANGLE * Math.PI) / 180;

/** Files with no faces are left out. */
export async function prepareModels({ stepFiles, scratch }: Setting): Promise<StepInput> {
  const { describeModel } = await import('./step-models.ts');
  return { models: (await stepFiles()).map(describeModel).filter(({ area }) => area > 0), scratch };
}

/** Model by model, so that a large one does not hide the loss of a small one. The peers misread a few real files. */
export function checkAreas(areas: readonly number[], { models }: StepInput, share: number): string {
  if (models.length === 1) expectNear('the area', areas[0], models[0].area, share);
  const wrong = models.filter(({ area }, i) => !(Math.abs(areas[i] - area) <= share * area)).length;
  if (wrong > models.length / 4) throw new Error(`the area of ${wrong} models is wrong`);
  return wrong > 0 ? `area differs in ${wrong} of ${models.length}` : 'right';
}

export function checkMeshes(meshes: readonly MeshSummary[], input: StepInput): string {
  const triangles = meshes.reduce((sum, mesh) => sum + mesh.triangles, 0);
  return `${checkAreas(
    meshes.map(({ area }) => area),
    input,
    0.03,
  )}, ${triangles.toLocaleString('en')} triangles`;
}

export function summarizeMeshes(
  meshes: readonly { positions: ArrayLike<number>; corners: ArrayLike<number> }[],
): MeshSummary {
  let [triangles, area] = [0, 0];
  for (const { positions, corners } of meshes) {
    for (let i = 0; i < corners.length; i += 3, triangles++) {
      const [b, c] = [1, 2].map((k) =>
        [0, 1, 2].map((x) => positions[3 * corners[i + k] + x] - positions[3 * corners[i] + x]),
      );
      area += Math.hypot(b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]) / 2;
    }
  }
  return { triangles, area };
}

export async function readWithReplicad(
  { models }: StepInput,
  replicad: typeof import('replicad'),
): Promise<AnyShape[]> {
  const shapes: AnyShape[] = [];
  for (const { file } of models) shapes.push(await replicad.importSTEP(new Blob([readFileSync(file)])));
  return shapes;
}

/** A line of Tcl for each model, whose shape is `s0`, `s1` and so on. */
export function eachShape({ models }: StepInput, line: (shape: string, model: StepModel) => string): string {
  return models.map((model, i) => line(`s${i}`, model)).join('\n');
}

export const drawRead = (shape: string, { file }: StepModel): string => `testreadstep ${tclWord(file)} ${shape}`;
export const drawMesh = (shape: string, { chord }: StepModel): string =>
  `incmesh ${shape} ${chord} -a ${ANGLE} -parallel 1`;

export function drawReportMesh(shape: string): string {
  return `regexp {(\\d+) triangles} [trinfo ${shape}] -> count; report ${shape}count $count; report ${shape} [mass "sprops ${shape} -full -tri"]`;
}

export function drawnMeshes(reports: Record<string, number>, { models }: StepInput): MeshSummary[] {
  return models.map((_, i) => ({ triangles: reports[`s${i}count`], area: reports[`s${i}`] }));
}
