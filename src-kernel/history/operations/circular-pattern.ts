import { circularPattern } from '../../modelling/pattern.ts';
import { angle, count } from '../fields.ts';
import { defineOperation } from '../operation.ts';
import { axisField, axisOf } from '../place-fields.ts';
import { repeat, repeatFields } from '../repeat-fields.ts';

export default defineOperation({
  label: 'Circular pattern',
  fields: repeatFields.extend({
    about: axisField,
    count,
    degrees: angle
      .refine((degrees) => degrees !== 0 && Math.abs(degrees) <= 360, 'must be up to a full turn, and not 0')
      .optional(),
  }),
  evaluate(step, context) {
    const { origin, z } = axisOf(step.about, context);
    return repeat(step, circularPattern(origin, z, step.count, step.degrees), context);
  },
});
