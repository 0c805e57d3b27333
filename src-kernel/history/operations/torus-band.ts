import { z } from 'zod';
import { makeTorusBand } from '../../body/torus-band.ts';
import { makeFrame } from '../../math/frame.ts';
import { count, direction, point, positiveLength, scalar } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Torus band',
  fields: z.object({
    center: point,
    axis: direction,
    majorRadius: positiveLength,
    minorRadius: positiveLength,
    windings: z.tuple([count, count]),
    share: scalar,
  }),
  evaluate: ({ center, axis, ...band }, { origin }) => makeTorusBand(origin, makeFrame(center, axis), band),
});
