import { z } from 'zod';
import { convexSeries } from '../../../src-kernel/features/extract-features.ts';
import { fanOf, type Picture } from '../../../src-kernel/features/output/picture.ts';
import { partialSum } from '../../../src-kernel/features/series/partial-sum.ts';
import { bodyReference, count } from '../../../src-kernel/history/fields.ts';
import { defineQuery } from '../define.ts';

/** The sum of a body's first `count` terms. */
export default defineQuery({
  label: 'Summing the series',
  args: z.object({ body: bodyReference, count }),
  run({ body, count }, context): Picture {
    const { tiles, edges } = partialSum(convexSeries(context.body(body), context.progress), count);
    return { triangles: new Float32Array(tiles.flatMap(fanOf).flat()), creases: new Float32Array(edges.flat()) };
  },
});
