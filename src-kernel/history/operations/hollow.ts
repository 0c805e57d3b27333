import { z } from 'zod';
import { hollow } from '../../modelling/hollow.ts';
import { entityName, facesNamed } from '../entity-fields.ts';
import { bodyReference, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Hollow',
  fields: z.object({ body: bodyReference, open: z.array(entityName).default([]), thickness: positiveLength }),
  evaluate({ body, open, thickness }, context) {
    const faces = open.flatMap((name) => facesNamed(context, body, name));
    return hollow(context.body(body), faces, { origin: context.origin, thickness });
  },
});
