import { z } from 'zod';
import { reportCsg } from '../../../src-kernel/features/output/report.ts';
import { SERIES_FORMS } from '../../../src-kernel/features/series/forms.ts';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { IDENTITY } from '../../../src-kernel/math/transform.ts';
import { defineExport } from '../define.ts';

export default defineExport({
  label: 'CSG tree',
  extension: 'json',
  args: z.object({ body: bodyReference, form: z.enum(SERIES_FORMS) }),
  run({ body, form }, context) {
    const [{ name }] = context.parts(body);
    return JSON.stringify({ name, ...reportCsg(context.body(body), form, IDENTITY, context.progress) });
  },
});
