import { z } from 'zod';
import { sketchBody } from '../../sketch/sketch-body.ts';
import { angle, entityId, nonNegativeLength, point2, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';
import { frameOf, planeField } from '../place-fields.ts';

const common = {
  id: z
    .string()
    .regex(/^[\w-]+$/, 'must be letters, digits, - and _')
    .optional(),
  construction: z.boolean().optional(),
};
const cornerRadius = nonNegativeLength.optional();

const curve = z.discriminatedUnion('type', [
  z.object({ ...common, type: z.literal('point'), at: point2 }),
  z.object({ ...common, type: z.literal('line'), from: point2, to: point2 }),
  z.object({ ...common, type: z.literal('polyline'), points: z.array(point2).min(2) }),
  z.object({ ...common, type: z.literal('polygon'), points: z.array(point2).min(3), radius: cornerRadius }),
  z.object({ ...common, type: z.literal('rectangle'), corner: point2, size: point2, radius: cornerRadius }),
  z.object({ ...common, type: z.literal('circle'), center: point2, radius: positiveLength }),
  z.object({ ...common, type: z.literal('arc'), center: point2, from: point2, to: point2 }),
  z.object({
    ...common,
    type: z.literal('ellipse'),
    center: point2,
    radii: z.tuple([positiveLength, positiveLength]),
    degrees: angle.optional(),
  }),
  z.object({ ...common, type: z.literal('slot'), from: point2, to: point2, radius: positiveLength }),
  z.object({ ...common, type: z.literal('spline'), points: z.array(point2).min(2), closed: z.boolean().optional() }),
]);

export default defineOperation({
  label: 'Sketch',
  fields: z.object({ plane: planeField, curves: z.array(curve), regions: z.array(entityId).optional() }),
  evaluate: ({ plane, curves, regions }, context) =>
    sketchBody(context.origin, frameOf(plane, context), curves, regions),
});
