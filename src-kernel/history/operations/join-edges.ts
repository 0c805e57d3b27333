import { z } from 'zod';
import { removeVertices } from '../../complex/edits/points.ts';
import { entityNames, vertexNamed } from '../entity-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Join edges',
  fields: z.object({ body: bodyReference, vertices: entityNames }),
  evaluate: ({ body, vertices }, context) =>
    removeVertices(
      context.body(body),
      vertices.map((name) => vertexNamed(context, body, name)),
      'Joining the edges',
    ),
});
