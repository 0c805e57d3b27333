import { fillet } from '../../modelling/blend/blend.ts';
import { blendTargets, edgesToBlend } from '../blend-fields.ts';
import { positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Fillet',
  fields: blendTargets.extend({ radius: positiveLength }),
  evaluate: (step, context) =>
    fillet(context.body(step.body), edgesToBlend(step, context), { origin: context.origin, radius: step.radius }),
});
