import { z } from 'zod';
import { bodyReference, entityId } from '../../../src-kernel/history/fields.ts';
import type { ModelReader } from '../../../src-kernel/history/operation.ts';
import { describeEntity } from '../../../src-kernel/inspect/describe.ts';
import type { Entity } from '../../../src-kernel/inspect/distance.ts';
import { defineQuery } from '../define.ts';

export const pickedEntity = z.object({ kind: z.enum(['face', 'edge', 'vertex']), part: bodyReference, id: entityId });

export function entityPicked({ kind, part, id }: z.output<typeof pickedEntity>, model: ModelReader): Entity {
  const reference = { body: part, id };
  return kind === 'vertex'
    ? model.vertex(reference)
    : kind === 'edge'
      ? model.edges(reference)[0]
      : model.faces(reference)[0];
}

/** The true geometry of picked faces, edges and vertices, in the world. */
export default defineQuery({
  label: 'Measuring',
  args: z.object({ entities: z.array(pickedEntity) }),
  run: ({ entities }, context) =>
    entities.map((picked, index) => {
      context.progress(index / entities.length);
      const entity = entityPicked(picked, context);
      const { name, stepEntities } = 'surface' in entity ? entity : { name: undefined, stepEntities: undefined };
      return { ...describeEntity(entity), name, stepEntities };
    }),
});
