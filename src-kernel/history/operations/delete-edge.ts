import { z } from 'zod';
import { deleteEdges } from '../../complex/edits/edges.ts';
import { edgesNamed, entityNames } from '../entity-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Delete edge',
  fields: z.object({ body: bodyReference, edges: entityNames }),
  evaluate: ({ body, edges }, context) =>
    deleteEdges(
      context.body(body),
      edges.flatMap((name) => edgesNamed(context, body, name)),
    ),
});
