import { z } from 'zod';
import { cellBody } from '../../boolean/choose-cells.ts';
import { splitByPlane, splitBySheets } from '../../boolean/split.ts';
import { cellsOf } from '../../cells/cells.ts';
import { IDENTITY } from '../../math/transform.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';
import { frameOf, planeField } from '../place-fields.ts';

const fields = z
  .object({
    body: bodyReference,
    plane: planeField.optional(),
    /** The sheets that cut, or solids whose skins do. */
    bodies: z.array(bodyReference).min(1).optional(),
    side: z.enum(['both', 'front', 'back']).default('both'),
    /** Each cell becomes a body. */
    separate: z.boolean().optional(),
  })
  .refine(({ plane, bodies }) => !plane !== !bodies, 'It needs either a plane or bodies to cut with');

export default defineOperation({
  label: 'Split',
  fields,
  evaluate({ body, plane, bodies = [], side, separate }, context) {
    const options = { origin: context.origin, progress: context.progress, side };
    const parted = plane
      ? splitByPlane(context.body(body), frameOf(plane, context), options)
      : splitBySheets(context.body(body), bodies.flatMap(context.bodies), options);
    const isSolid =
      !parted.wires.length && !parted.points.length && parted.faces.every(({ material }) => material !== 'none');
    if (separate && !isSolid) context.warn('Only the cells of a solid can be separated, so this stays one body.');
    if (!separate || !isSolid) return parted;
    const [{ name, colour }] = context.parts(body);
    return cellsOf(parted).map((cell, i) => ({
      name: `${name || 'Cell'} ${i + 1}`,
      colour,
      shape: cellBody(parted, cell),
      placement: IDENTITY,
    }));
  },
});
