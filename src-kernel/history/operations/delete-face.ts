import { z } from 'zod';
import { deleteFaces } from '../../complex/edits/faces.ts';
import { entityNames, facesNamed } from '../entity-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Delete face',
  fields: z.object({ body: bodyReference, faces: entityNames, keepEdges: z.boolean().default(false) }),
  evaluate: ({ body, faces, keepEdges }, context) =>
    deleteFaces(
      context.body(body),
      faces.flatMap((name) => facesNamed(context, body, name)),
      keepEdges,
    ),
});
