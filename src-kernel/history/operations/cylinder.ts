import { z } from 'zod';
import { makeCylinder } from '../../body/primitives.ts';
import { direction, point, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Cylinder',
  fields: z.object({ origin: point, axis: direction, radius: positiveLength, height: positiveLength }),
  evaluate: ({ origin, axis, radius, height }, context) => makeCylinder(context.origin, origin, axis, radius, height),
});
