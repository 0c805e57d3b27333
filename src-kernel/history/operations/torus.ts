import { z } from 'zod';
import { makeTorus } from '../../body/primitives.ts';
import { direction, point, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Torus',
  fields: z.object({ center: point, axis: direction, majorRadius: positiveLength, minorRadius: positiveLength }),
  evaluate: ({ center, axis, majorRadius, minorRadius }, context) =>
    makeTorus(context.origin, center, axis, majorRadius, minorRadius),
});
