import { z } from 'zod';
import { splitFace } from '../../complex/edits/edges.ts';
import { KernelError } from '../../math/error.ts';
import { entityName, facesNamed, place, placeNamed } from '../entity-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Split face',
  fields: z.object({ body: bodyReference, face: entityName, from: place, to: place }),
  evaluate({ body, face, from, to }, context) {
    const [whole, ...pieces] = facesNamed(context, body, face);
    if (pieces.length > 0) throw new KernelError('An earlier step has split the face: pick one of its pieces.');
    return splitFace(
      context.body(body),
      context.origin,
      whole,
      placeNamed(context, body, from),
      placeNamed(context, body, to),
    );
  },
});
