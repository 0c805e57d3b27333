import { KernelError } from '../../math/error.ts';
import type { NamedCurve } from '../../sketch/drawing/figures.ts';
import { sketchBody } from '../../sketch/sketch-body.ts';
import type { Drawing } from '../../sketch/solver/solve.ts';
import { defineOperation } from '../operation.ts';
import { drawingOf, sketchFields } from '../sketch-fields.ts';

/** The solver's WebAssembly is loaded only for a sketch that has constraints. */
async function solvedCurves(drawing: Drawing): Promise<readonly NamedCurve[]> {
  if (!drawing.constraints.length) return drawing.curves;
  const { describeFailure, SketchSolver } = await import('../../sketch/solver/solve.ts');
  const solution = (await SketchSolver.load()).solve(drawing);
  if (!solution.solved) throw new KernelError(describeFailure(solution, drawing.constraints));
  return solution.curves;
}

export default defineOperation({
  label: 'Sketch',
  fields: sketchFields,
  async evaluate(step, context) {
    const drawing = drawingOf(step, context);
    return sketchBody(context.origin, drawing.frame, await solvedCurves(drawing), step.regions);
  },
});
