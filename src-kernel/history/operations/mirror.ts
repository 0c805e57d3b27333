import { mirror } from '../../math/transform.ts';
import { defineOperation } from '../operation.ts';
import { frameOf, planeField } from '../place-fields.ts';
import { repeat, repeatFields } from '../repeat-fields.ts';

export default defineOperation({
  label: 'Mirror',
  fields: repeatFields.extend({ plane: planeField }),
  evaluate(step, context) {
    const { origin, z } = frameOf(step.plane, context);
    return repeat(step, [{ name: 'image', transform: mirror(origin, z) }], context);
  },
});
