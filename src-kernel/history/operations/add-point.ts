import { z } from 'zod';
import { addPoint } from '../../complex/edits/points.ts';
import { place, placeNamed } from '../entity-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Add point',
  fields: z.object({ body: bodyReference, at: place }),
  evaluate: ({ body, at }, context) => addPoint(context.body(body), context.origin, placeNamed(context, body, at)),
});
