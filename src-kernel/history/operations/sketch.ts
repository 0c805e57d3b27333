import { z } from 'zod';
import { KernelError } from '../../math/error.ts';
import { makeFrame, toWorld, type Frame } from '../../math/frame.ts';
import { dot, negate, scale } from '../../math/vec3.ts';
import { sketchBody } from '../../sketch/sketch-body.ts';
import {
  angle,
  direction,
  entityId,
  entityReference,
  length,
  nonNegativeLength,
  point,
  point2,
  positiveLength,
} from '../fields.ts';
import { defineOperation, type ModelReader } from '../operation.ts';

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

const placing = { xAxis: direction.optional(), offset: length.optional() };
const plane = z.union([
  z.object({ origin: point, normal: direction, ...placing }),
  z.object({ face: entityReference, ...placing }),
]);

/** On a face, the origin is the foot of the world's, so that the drawing stays put when the face changes size. */
function sketchFrame(given: z.output<typeof plane>, model: ModelReader): Frame {
  const offset = (frame: Frame): Frame => ({ ...frame, origin: toWorld(frame, 0, 0, given.offset ?? 0) });
  if (!('face' in given)) return offset(makeFrame(given.origin, given.normal, given.xAxis));
  const { surface, reversed } = model.carrier(given.face);
  if (surface.kind !== 'plane') throw new KernelError('A sketch needs a flat face.');
  const { origin, z: normal } = surface.frame;
  return offset(makeFrame(scale(normal, dot(origin, normal)), reversed ? negate(normal) : normal, given.xAxis));
}

export default defineOperation({
  label: 'Sketch',
  fields: z.object({ plane, curves: z.array(curve), regions: z.array(entityId).optional() }),
  evaluate: ({ plane, curves, regions }, context) =>
    sketchBody(context.origin, sketchFrame(plane, context), curves, regions),
});
