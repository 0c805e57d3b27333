import { z } from 'zod';
import { addWire } from '../../complex/edits/edges.ts';
import { place, placeNamed } from '../entity-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Add wire',
  fields: z.object({ body: bodyReference, from: place, to: place }),
  evaluate: ({ body, from, to }, context) =>
    addWire(context.body(body), context.origin, placeNamed(context, body, from), placeNamed(context, body, to)),
});
