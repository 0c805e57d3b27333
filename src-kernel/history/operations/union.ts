import { z } from 'zod';
import { union } from '../../boolean/booleans.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Union',
  fields: z.object({ bodies: z.array(bodyReference).min(1) }),
  evaluate: ({ bodies }, context) => union(bodies.flatMap(context.bodies), context),
});
