import { z } from 'zod';
import { addPoint } from '../../complex/edits/points.ts';
import { bodyReference, point } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Add point',
  fields: z.object({ body: bodyReference, at: point }),
  evaluate: ({ body, at }, context) => addPoint(context.body(body), context.origin, at),
});
