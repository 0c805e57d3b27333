import { z } from 'zod';
import { mergeFaces } from '../../complex/edits/edges.ts';
import { entityNames, facesNamed } from '../entity-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Merge faces',
  fields: z.object({ body: bodyReference, faces: entityNames }),
  evaluate: ({ body, faces }, context) =>
    mergeFaces(
      context.body(body),
      faces.flatMap((name) => facesNamed(context, body, name)),
    ),
});
