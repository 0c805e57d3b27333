import { z } from 'zod';
import { splitEdge } from '../../complex/edits/points.ts';
import { KernelError } from '../../math/error.ts';
import { edgesNamed, entityName } from '../entity-fields.ts';
import { bodyReference, point, scalar } from '../fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Split edge',
  fields: z.object({ body: bodyReference, edge: entityName, at: z.union([point, scalar]).optional() }),
  evaluate({ body, edge, at }, context) {
    const [whole, ...pieces] = edgesNamed(context, body, edge);
    if (pieces.length > 0) throw new KernelError('An earlier step has split the edge: pick one of its pieces.');
    return splitEdge(context.body(body), context.origin, whole, at ?? (typeof edge === 'string' ? 0.5 : edge));
  },
});
