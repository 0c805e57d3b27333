import { z } from 'zod';
import { neighboursOf } from '../../../src-kernel/complex/survey.ts';
import { defineQuery } from '../define.ts';
import { entityPicked, pickedEntity } from './describe.ts';

/** What is adjacent to some faces, edges and vertices of one body. */
export default defineQuery({
  label: 'Surveying the topology',
  args: z.object({ entities: z.array(pickedEntity).min(1) }),
  run: ({ entities }, context) =>
    neighboursOf(
      context.body(entities[0].part),
      entities.map((picked) => entityPicked(picked, context)),
    ),
});
