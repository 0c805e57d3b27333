import { applyCellChoice, cellChoice } from '../cell-fields.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Cells',
  fields: cellChoice.extend({ body: bodyReference }),
  evaluate: (fields, context) => applyCellChoice(context.body(fields.body), fields),
});
