import { z } from 'zod';
import { makeSphere } from '../../body/primitives.ts';
import { point, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Sphere',
  fields: z.object({ center: point, radius: positiveLength }),
  evaluate: ({ center, radius }, context) => makeSphere(context.origin, center, radius),
});
