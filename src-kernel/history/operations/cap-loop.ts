import { z } from 'zod';
import { capLoop } from '../../complex/edits/faces.ts';
import { edgesNamed, entityNames } from '../entity-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Cap loop',
  fields: z.object({ body: bodyReference, edges: entityNames, fill: z.boolean().default(false) }),
  evaluate: ({ body, edges, fill }, context) =>
    capLoop(
      context.body(body),
      context.origin,
      edges.flatMap((name) => edgesNamed(context, body, name)),
      fill,
    ),
});
