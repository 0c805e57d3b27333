import { z } from 'zod';
import { intersect } from '../../boolean/booleans.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Intersect',
  fields: z.object({ bodies: z.array(bodyReference).min(1) }),
  evaluate: ({ bodies }, context) => intersect(bodies.flatMap(context.bodies), context),
});
