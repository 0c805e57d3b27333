import { chamfer } from '../../modelling/blend/blend.ts';
import { blendTargets, edgesToBlend } from '../blend-fields.ts';
import { positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Chamfer',
  fields: blendTargets.extend({ distance: positiveLength }),
  evaluate: (step, context) =>
    chamfer(context.body(step.body), edgesToBlend(step, context), { origin: context.origin, distance: step.distance }),
});
