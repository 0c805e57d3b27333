import { z } from 'zod';
import { point2 } from '../../../src-kernel/history/fields.ts';
import { drawingOf, sketchFields } from '../../../src-kernel/history/sketch-fields.ts';
import { trimCurve } from '../../../src-kernel/sketch/trim.ts';
import { defineQuery } from '../define.ts';

export default defineQuery({
  label: 'Trimming',
  args: sketchFields.extend({ curve: z.string(), at: point2, spareId: z.string() }),
  run: (args, context) => trimCurve(drawingOf(args, context).curves, args.curve, args.at, args.spareId),
});
