import { z } from 'zod';
import { surveyOf } from '../../../src-kernel/complex/survey.ts';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { defineQuery } from '../define.ts';

export default defineQuery({
  label: 'Surveying the topology',
  args: z.object({ body: bodyReference }),
  run: ({ body }, context) => surveyOf(context.body(body)),
});
