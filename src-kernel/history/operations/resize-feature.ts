import { z } from 'zod';
import { resizeFeatures } from '../../features/edit/resize-feature.ts';
import { DRIVING_DIMENSIONS } from '../../features/edit/resize-tool.ts';
import { extractFeatures } from '../../features/extract-features.ts';
import { KernelError } from '../../math/error.ts';
import { stageOf } from '../../math/progress.ts';
import { bodyReference, entityId, positiveLength } from '../fields.ts';
import { defineOperation } from '../operation.ts';

/** `faces` has any one face of each feature. */
export default defineOperation({
  label: 'Resize feature',
  fields: z.object({
    body: bodyReference,
    faces: z.array(entityId).min(1),
    sizes: z.partialRecord(z.enum(DRIVING_DIMENSIONS), positiveLength),
  }),
  evaluate({ body, faces, sizes }, context) {
    const { origin, progress } = context;
    const solid = context.body(body);
    const { features } = extractFeatures(solid, stageOf(progress, 0, 0.5));
    const owners = new Map(features.flatMap((feature) => feature.faces.map((face) => [face, feature] as const)));
    const picked = faces.map((id) => {
      const owner = owners.get(context.faces({ body, id })[0]);
      if (!owner) throw new KernelError(`Face ${id} belongs to the stock, not to a feature.`);
      return owner;
    });
    return resizeFeatures(solid, [...new Set(picked)], sizes, { origin, progress: stageOf(progress, 0.5, 1) });
  },
});
