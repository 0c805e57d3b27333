import { z } from 'zod';
import { linearPattern } from '../../modelling/pattern.ts';
import { count, direction, length } from '../fields.ts';
import { defineOperation } from '../operation.ts';
import { repeat, repeatFields } from '../repeat-fields.ts';

const row = z.object({ direction, spacing: length.refine((spacing) => spacing !== 0, 'must not be 0'), count });

export default defineOperation({
  label: 'Linear pattern',
  fields: repeatFields.extend({ ...row.shape, second: row.optional() }),
  evaluate: (step, context) => repeat(step, linearPattern(step.second ? [step, step.second] : [step]), context),
});
