import { z } from 'zod';
import { loopsOf } from '../../../src-kernel/body/loops.ts';
import type { Arc } from '../../../src-kernel/geometry/intersect/arc.ts';
import { drawingOf, sketchFields } from '../../../src-kernel/history/sketch-fields.ts';
import { KernelError } from '../../../src-kernel/math/error.ts';
import { WORLD } from '../../../src-kernel/math/frame.ts';
import { subdivide } from '../../../src-kernel/math/scalar.ts';
import type { Vec2 } from '../../../src-kernel/math/vec2.ts';
import type { NamedCurve } from '../../../src-kernel/sketch/drawing/figures.ts';
import { arrangeSketch } from '../../../src-kernel/sketch/sketch-body.ts';
import { SketchSolver } from '../../../src-kernel/sketch/solver/solve.ts';
import { strokesOf } from '../../../src-kernel/sketch/strokes.ts';
import { defineQuery } from '../define.ts';

interface Picture {
  readonly outlines: { id: string; points: Vec2[] }[];
  readonly regions: { id: string; filled: boolean; loops: Vec2[][] }[];
  /** Why the curves make no shape. */
  readonly problem?: string;
}

function polylineOf({ curve, from, to }: Arc): Vec2[] {
  return subdivide(curve.breaks(from, to), curve.kind === 'line' ? 1 : 12).map((t) => [
    curve.point(t)[0],
    curve.point(t)[1],
  ]);
}

function pictureOf(curves: readonly NamedCurve[]): Picture {
  const outlines: Picture['outlines'] = [];
  let problem: string | undefined;
  const unlessRefused = <Result>(make: () => Result[]): Result[] => {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      problem ??= error.message;
      return [];
    }
  };
  for (const curve of curves) {
    for (const stroke of unlessRefused(() => strokesOf(curve, WORLD, curve.id)))
      outlines.push({ id: curve.id, points: polylineOf(stroke) });
  }
  const regions = unlessRefused(() => {
    const { regions: all, filled } = arrangeSketch(WORLD, curves);
    return all.map((face) => ({
      id: face.id,
      filled: filled.includes(face),
      loops: loopsOf(face).map((loop) =>
        loop.flatMap(({ edge, forward }) => (forward ? polylineOf(edge) : polylineOf(edge).reverse())),
      ),
    }));
  });
  return { outlines, regions, problem };
}

/** A sketch solved, perhaps while it is being dragged, and all that the sketcher draws of it. */
export default defineQuery({
  label: 'Solving the sketch',
  args: sketchFields.extend({ drag: z.record(z.string(), z.tuple([z.number(), z.number()]).readonly()).optional() }),
  async run(sketch, context) {
    const drawing = drawingOf(sketch, context);
    const solver = await SketchSolver.load();
    const solution = solver.solve(drawing, sketch.drag);
    const loose = solution.solved && solution.freedom ? solver.looseParts({ ...drawing, curves: solution.curves }) : [];
    return { ...solution, ...pictureOf(solution.curves), frame: drawing.frame, loose };
  },
});
