import { z } from 'zod';
import { fillHoles } from '../../mesh/fill-holes.ts';
import { changeMeshes } from '../change-meshes.ts';
import { bodyReference, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Fill holes',
  fields: z.object({ body: bodyReference, largest: positiveLength.optional() }),
  evaluate: ({ body, largest }, context) =>
    changeMeshes(context.parts(body), (mesh) => {
      const filled = fillHoles(mesh, largest);
      const left = filled.boundaries().length;
      if (left > 0) context.warn(left === 1 ? 'One hole stays open.' : `${left} holes stay open.`);
      return filled;
    }),
});
