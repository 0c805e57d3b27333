import { z } from 'zod';
import { extractFeatures } from '../../../src-kernel/features/extract-features.ts';
import { reportFeatures } from '../../../src-kernel/features/output/report.ts';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { IDENTITY } from '../../../src-kernel/math/transform.ts';
import { defineExport } from '../define.ts';

export default defineExport({
  label: 'Feature list',
  extension: 'json',
  args: z.object({ body: bodyReference }),
  run(args, context) {
    const [body, [{ name }]] = [context.body(args.body), context.parts(args.body)];
    return JSON.stringify(
      { name, ...reportFeatures(body, extractFeatures(body, context.progress), IDENTITY) },
      undefined,
      2,
    );
  },
});
