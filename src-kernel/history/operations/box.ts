import { z } from 'zod';
import { makeBox } from '../../body/primitives.ts';
import { point, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Box',
  fields: z.object({ origin: point, size: z.tuple([positiveLength, positiveLength, positiveLength]).readonly() }),
  evaluate: ({ origin, size }, context) => makeBox(context.origin, origin, size),
});
