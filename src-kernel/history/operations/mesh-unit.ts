import { z } from 'zod';
import { scaling } from '../../math/transform.ts';
import { transformMesh } from '../../mesh/transform-mesh.ts';
import { changeMeshes } from '../change-meshes.ts';
import { bodyReference } from '../fields.ts';
import { defineOperation } from '../operation.ts';

const unit = z.enum(['um', 'mm', 'cm', 'm', 'in', 'ft']);
const MILLIMETRES: Record<z.output<typeof unit>, number> = { um: 0.001, mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 };

/** A mesh file does not say what its numbers mean, and is read as millimetres. This reads them as another unit. */
export default defineOperation({
  label: 'Mesh unit',
  fields: z.object({ body: bodyReference, unit }),
  evaluate: ({ body, unit }, context) =>
    changeMeshes(context.parts(body), (mesh) => transformMesh(mesh, scaling(MILLIMETRES[unit]))),
});
