import { z } from 'zod';
import type { Colour } from '../../../src-kernel/body/body.ts';
import { hexOfColour } from '../../../src-kernel/body/hex-colour.ts';
import { convertToHistory } from '../../../src-kernel/history/convert-to-history.ts';
import type { Edit } from '../../../src-kernel/history/edit.ts';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { defineQuery } from '../define.ts';

const styling = (body: string, colour: Colour): Edit => ({
  type: 'add',
  step: { op: 'style', bodies: [body], colour: hexOfColour(colour) },
});

/** The edits that put a body's stock and features in its place. */
export default defineQuery({
  label: 'Converting to history',
  args: z.object({ body: bodyReference }),
  async run({ body }, context): Promise<Edit[]> {
    const { ops, parameters = [] } = context.script;
    const [{ name, colour }] = context.parts(body);
    const taken = new Set([...ops.map(({ id }) => id), ...parameters.map((parameter) => parameter.name)]);
    const rebuild = await convertToHistory(context.body(body), { name, taken, progress: context.progress });

    // An import that other bodies or steps still need stays, and only this body of it goes.
    const isMentioned = ops.some((step) => step.id !== body && JSON.stringify(step).includes(`"${body}`));
    const isBareImport = ops.some(({ id, op }) => id === body && op === 'import') && !isMentioned;
    return [
      isBareImport
        ? { type: 'delete', id: body }
        : { type: 'add', step: { op: 'remove', name: `Replace ${name}`, bodies: [body] } },
      { type: 'set-parameters', parameters: [...parameters, ...rebuild.parameters] },
      ...rebuild.ops.map((step): Edit => ({ type: 'add', step })),
      ...(colour ? [styling(rebuild.ops[rebuild.ops.length - 1].id, colour)] : []),
    ];
  },
});
