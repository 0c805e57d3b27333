import { z } from 'zod';
import { Body } from '../../../src-kernel/body/body.ts';
import { direction, entityReference } from '../../../src-kernel/history/fields.ts';
import { frameOnFace } from '../../../src-kernel/history/place-fields.ts';
import { centroidOf } from '../../../src-kernel/inspect/mass-properties.ts';
import { defineQuery } from '../define.ts';

/** The frame that sketches and holes on a flat face use, and the face's middle and centres, for clicks to snap to. */
export default defineQuery({
  label: 'Measuring',
  args: z.object({ face: entityReference, xAxis: direction.optional() }),
  run(args, context) {
    const face = context.carrier(args.face);
    const centers = face.uses.flatMap(({ edge: { curve } }) => (curve.kind === 'circle' ? [curve.frame.origin] : []));
    return {
      frame: frameOnFace(face, args.xAxis),
      centers,
      middle: centroidOf(new Body([{ ...face, material: 'none' }])),
    };
  },
});
