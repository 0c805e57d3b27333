import { z } from 'zod';
import { imprint } from '../../boolean/booleans.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Imprint',
  fields: z.object({ bodies: z.array(bodyReference).min(1) }),
  evaluate: ({ bodies }, context) => imprint(bodies.flatMap(context.bodies), context),
});
