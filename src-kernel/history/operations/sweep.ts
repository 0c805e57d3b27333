import { z } from 'zod';
import type { Body } from '../../body/body.ts';
import type { Part } from '../../body/part.ts';
import { subtract, union } from '../../boolean/booleans.ts';
import { KernelError } from '../../math/error.ts';
import { IDENTITY } from '../../math/transform.ts';
import { sweepApart } from '../../sweep/apart.ts';
import { sweepBody } from '../../sweep/sweep.ts';
import { bodyReference, count } from '../fields.ts';
import { defineOperation, type OperationContext } from '../operation.ts';
import { directorField, directorOf, marksField, marksOf } from '../sweep-fields.ts';

const fields = z
  .object({
    /** The generator's body. Without it, the marks are on the one body in `bodies`, which goes on as the same part. */
    body: bodyReference.optional(),
    /** What the sweep adds to or cuts from, if not its own body. */
    bodies: z.array(bodyReference).min(1).optional(),
    /** With it, what is not marked takes no part, and the sweep is a body of its own or a tool. */
    combine: z.enum(['new', 'add', 'cut']).optional(),
    director: directorField,
    marks: marksField.optional(),
    cells: z.enum(['merge', 'keep']).optional(),
    steps: count.optional(),
  })
  .refine(({ body, bodies }) => body ?? bodies?.length === 1, 'body is missing')
  .refine(
    ({ body, bodies, combine }) => !body || !bodies || combine === 'add' || combine === 'cut',
    'With bodies, combine must be "add" or "cut"',
  );

function cutFrom(targets: readonly Body[], tool: Body, context: OperationContext): Part[] {
  if (tool.faces.every(({ material }) => material === 'none'))
    throw new KernelError('Only faces marked 1 sweep out material to cut with.');
  const results = targets.map((target) => subtract([target, tool], context));
  const isUntouched = (target: Body, i: number): boolean => {
    const before = new Set(target.faces);
    return results[i].faces.length === before.size && results[i].faces.every((face) => before.has(face));
  };
  if (targets.every(isUntouched)) context.warn('The sweep misses the body, so it cuts nothing.');
  return results.map((shape) => ({ name: '', shape, placement: IDENTITY }));
}

export default defineOperation({
  label: 'Sweep',
  labelFor({ director, marks, steps = 1 }) {
    const isPlain = steps === 1 && (!Array.isArray(marks) || marks.every((each) => each?.face && each.mark === 1));
    if (!isPlain || director?.helix || director?.path || director?.along) return 'Sweep';
    return director?.rotate ? 'Revolve' : 'Extrude';
  },
  fields,
  startsBody: true,
  evaluate({ bodies = [], combine, cells, steps, ...step }, context) {
    const { origin, progress, warn } = context;
    const reference = step.body ?? bodies[0];
    const body = context.body(reference);
    const marks = marksOf(context, reference, step.marks);
    if (!combine && marks && [...marks.values()].every((mark) => mark < 0)) {
      warn('Nothing is marked 0 or 1, so everything stays as it is.');
      return body;
    }
    const director = directorOf(context, step.director, body, marks);
    if (!combine) return sweepBody(body, { origin, director, marks, cells, steps, progress, warn });
    const tool = sweepApart(body, { origin, director, marks, cells, steps, progress, warn });
    if (combine === 'new') return tool;
    const targets = bodies.length > 0 ? bodies.flatMap(context.bodies) : [body];
    return combine === 'add' ? union([...targets, tool], context) : cutFrom(targets, tool, context);
  },
});
