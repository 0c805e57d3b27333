import { z } from 'zod';
import { convexSeries } from '../../../src-kernel/features/extract-features.ts';
import { pictureOf } from '../../../src-kernel/features/output/picture.ts';
import { csgTree, SERIES_FORMS } from '../../../src-kernel/features/series/forms.ts';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { defineQuery } from '../define.ts';

export default defineQuery({
  label: 'Expanding the series',
  args: z.object({ body: bodyReference, form: z.enum(SERIES_FORMS) }),
  run({ body, form }, context) {
    const terms = convexSeries(context.body(body), context.progress);
    const generations: number[] = [];
    for (const { parent } of terms) generations.push(parent === undefined ? 0 : generations[parent] + 1);
    return {
      tree: csgTree(terms, form),
      terms: terms.map(({ sign, volume, partitioned, solid }, i) => ({
        generation: generations[i],
        sign,
        volume,
        partitioned,
        picture: pictureOf([solid]),
      })),
    };
  },
});
