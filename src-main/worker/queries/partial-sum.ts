import { z } from 'zod';
import { convexSeries } from '../../../src-kernel/features/extract-features.ts';
import { fanOf } from '../../../src-kernel/features/output/picture.ts';
import { partialSum } from '../../../src-kernel/features/series/partial-sum.ts';
import { bodyReference, count } from '../../../src-kernel/history/fields.ts';
import { defineQuery } from '../define.ts';

/** The triangles of the sum of a body's first `count` terms, nine numbers each. */
export default defineQuery({
  label: 'Summing the series',
  args: z.object({ body: bodyReference, count }),
  run: ({ body, count }, context) =>
    new Float32Array(
      partialSum(convexSeries(context.body(body), context.progress), count)
        .flatMap(fanOf)
        .flat(),
    ),
});
