import { z } from 'zod';
import { partition } from '../../boolean/booleans.ts';
import { applyCellChoice, cellChoice } from '../cell-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Partition',
  fields: cellChoice.extend({ bodies: z.array(bodyReference).min(1) }),
  evaluate: (fields, context) => applyCellChoice(partition(fields.bodies.flatMap(context.bodies), context), fields),
});
