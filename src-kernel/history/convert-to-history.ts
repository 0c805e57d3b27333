import type { Body } from '../body/body.ts';
import { bodyBounds } from '../body/bounds.ts';
import { transformBody } from '../body/transform-body.ts';
import { rebuildScript, type Rebuild } from '../features/edit/rebuild.ts';
import { extractFeatures } from '../features/extract-features.ts';
import { massProperties } from '../inspect/mass-properties.ts';
import { areaOf } from '../inspect/measure.ts';
import { diagonal } from '../math/box.ts';
import { KernelError } from '../math/error.ts';
import { stageOf, type Progress } from '../math/progress.ts';
import { distance } from '../math/vec3.ts';
import { evaluateHistory } from './evaluate-history.ts';

/** The share by which the measures of the part and of its rebuilt copy may differ, beyond the part's own gaps. */
const AGREEMENT = 2e-6;

export interface ConversionOptions {
  /** What the rebuilt body is called. */
  readonly name: string;
  /** The step ids and parameter names that are in use. It gains those of the new steps. */
  readonly taken?: Set<string>;
  readonly progress?: Progress;
}

/** The steps that make a solid from its stock. They are replayed first, and refused unless they give the solid again. */
export async function convertToHistory(body: Body, { name, taken, progress }: ConversionOptions): Promise<Rebuild> {
  try {
    const rebuild = rebuildScript(extractFeatures(body, stageOf(progress, 0, 0.3)), name, taken);
    const script = { parameters: [...rebuild.parameters], ops: [...rebuild.ops] };
    const model = await evaluateHistory(script, { progress: stageOf(progress, 0.3, 1) });
    model.check();
    const [{ shape, placement }] = await model.load();
    requireSame(body, transformBody(shape as Body, placement));
    return rebuild;
  } catch (error) {
    if (!(error instanceof KernelError)) throw error;
    throw new KernelError(`"${name}" cannot be rebuilt in full. ${error.message}`, error.place);
  }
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
