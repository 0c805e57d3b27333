import { z } from 'zod';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

/** Consumes its bodies and leaves nothing. */
export default defineOperation({
  label: 'Remove',
  fields: z.object({ bodies: z.array(bodyReference).min(1) }),
  evaluate: () => [],
});
