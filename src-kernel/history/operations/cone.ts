import { z } from 'zod';
import { makeCone } from '../../body/primitives.ts';
import { direction, nonNegativeLength, point, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Cone',
  fields: z.object({
    origin: point,
    axis: direction,
    radius: nonNegativeLength,
    topRadius: nonNegativeLength,
    height: positiveLength,
  }),
  evaluate: ({ origin, axis, radius, topRadius, height }, context) =>
    makeCone(context.origin, origin, axis, radius, topRadius, height),
});
