import type { Body } from '../body/body.ts';
import { bodyBounds } from '../body/bounds.ts';
import { transformBody } from '../body/transform-body.ts';
import { edgeAt } from '../complex/locate.ts';
import { rebuildScript, type Rebuild } from '../features/edit/rebuild.ts';
import type { RebuildStep } from '../features/edit/tool-steps.ts';
import { extractFeatures } from '../features/extract-features.ts';
import { massProperties } from '../inspect/mass-properties.ts';
import { areaOf } from '../inspect/measure.ts';
import { diagonal } from '../math/box.ts';
import { KernelError } from '../math/error.ts';
import { stageOf, type Progress } from '../math/progress.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import { evaluateHistory } from './evaluate-history.ts';
import { Results } from './results.ts';

/** The share by which the measures of the part and of its rebuilt copy may differ, beyond the part's own gaps. */
const AGREEMENT = 2e-6;

export interface ConversionOptions {
  /** What the rebuilt body is called. */
  readonly name: string;
  /** The step ids and parameter names that are in use. */
  readonly taken?: ReadonlySet<string>;
  readonly progress?: Progress;
}

/** The steps that make a solid from its stock. They are replayed first, and refused unless they give the solid again. */
export async function convertToHistory(
  body: Body,
  { name, taken = new Set(), progress }: ConversionOptions,
): Promise<Rebuild> {
  const extraction = extractFeatures(body, stageOf(progress, 0, 0.3));
  if (body.wires.length || body.points.length || body.faces.some(({ material }) => material !== 'behind')) {
    throw new KernelError(`"${name}" cannot be rebuilt in full. Its inner walls, sheets or wires would be lost.`);
  }
  const hasEdges = extraction.features.some(({ edges }) => edges);
  const refusals: KernelError[] = [];
  for (const blendEdges of hasEdges ? [true, false] : [false]) {
    try {
      return await replayed(body, rebuildScript(extraction, { name, taken, blendEdges }), stageOf(progress, 0.3, 1));
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      refusals.push(error);
    }
  }
  throw new KernelError(`"${name}" cannot be rebuilt in full. ${refusals[0].message}`, refusals[0].place);
}

/** Edges that were given by points are given their ids, which follow them when a dimension changes. */
async function replayed(part: Body, { parameters, ops: drafts }: Rebuild, progress?: Progress): Promise<Rebuild> {
  const results = new Results();
  const ops: RebuildStep[] = [];
  const bodySoFar = async (): Promise<Body> => {
    const model = await evaluateHistory({ parameters: [...parameters], ops }, { results, progress });
    model.check();
    const [{ shape, placement }] = await model.load();
    return transformBody(shape as Body, placement);
  };
  for (const step of drafts) {
    const body = step.edges && (await bodySoFar());
    ops.push(
      body && step.edges
        ? { ...step, edges: [...new Set(step.edges.map((point) => edgeAt(body, point as Vec3).id))] }
        : step,
    );
  }
  requireSame(part, await bodySoFar());
  return { parameters, ops };
}

function requireSame(part: Body, copy: Body): void {
  const [wanted, made] = [massProperties(part), massProperties(copy)];
  const [area, size] = [areaOf(part), diagonal(bodyBounds(part))];
  const gap = part.edges.reduce((most, { tolerance }) => Math.max(most, tolerance), 0);
  const allowed = AGREEMENT + (gap * area) / wanted.mass;
  const errors = {
    volume: Math.abs(made.mass / wanted.mass - 1),
    area: Math.abs(areaOf(copy) / area - 1),
    'centre of mass': distance(made.centroid, wanted.centroid) / size,
  };
  for (const [measure, error] of Object.entries(errors)) {
    if (error <= allowed) continue;
    const percent = Number((100 * error).toPrecision(2));
    throw new KernelError(`Made from its stock and features, its ${measure} would be out by ${percent}%.`);
  }
}
