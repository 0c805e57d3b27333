import { z } from 'zod';
import { Body } from '../../../src-kernel/body/body.ts';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { summarizeBody } from '../../../src-kernel/inspect/summary.ts';
import { measureMesh } from '../../../src-kernel/mesh/measure-mesh.ts';
import { meshProblems } from '../../../src-kernel/mesh/mesh-report.ts';
import { defineQuery } from '../define.ts';

/** One part's measures, counts and problems. Its placement is rigid, and so changes none of them. */
export default defineQuery({
  label: 'Measuring',
  args: z.object({ body: bodyReference }),
  run({ body }, context) {
    const [{ shape }] = context.parts(body);
    return shape instanceof Body ? summarizeBody(shape) : { ...measureMesh(shape), problems: meshProblems(shape) };
  },
});
