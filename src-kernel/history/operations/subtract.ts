import { z } from 'zod';
import { subtract } from '../../boolean/booleans.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Subtract',
  fields: z.object({ bodies: z.array(bodyReference).min(1) }),
  evaluate: ({ bodies }, context) => subtract(bodies.flatMap(context.bodies), context),
});
