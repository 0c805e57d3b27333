import { z } from 'zod';
import { toWorld } from '../../math/frame.ts';
import { negate } from '../../math/vec3.ts';
import { drillHoles } from '../../modelling/hole.ts';
import { angle, bodyReference, point2, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';
import { frameOf, planeField } from '../place-fields.ts';

/** The holes enter at points of a plane, against its normal. */
export default defineOperation({
  label: 'Hole',
  fields: z.object({
    body: bodyReference,
    plane: planeField,
    at: z.array(point2).min(1),
    diameter: positiveLength,
    depth: positiveLength.optional(),
    tipAngle: angle.optional(),
    counterbore: z.object({ diameter: positiveLength, depth: positiveLength }).optional(),
    countersink: z.object({ diameter: positiveLength, angle: angle.optional() }).optional(),
  }),
  evaluate({ body, plane, at, ...shape }, context) {
    const frame = frameOf(plane, context);
    const centers = at.map(([x, y]) => toWorld(frame, x, y));
    return drillHoles(context.body(body), { ...shape, origin: context.origin, centers, direction: negate(frame.z) });
  },
});
