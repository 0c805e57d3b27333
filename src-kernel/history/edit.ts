/** The changes that can be made to a history. */
import { z } from 'zod';
import { MAX_PARAMETERS } from './limits.ts';
import { nameSchema, parameterSchema, qualitySchema, stepSchema } from './script.ts';

const id = nameSchema;
const draft = stepSchema.partial({ id: true });

export const editSchema = z.discriminatedUnion('type', [
  /**
   * Adds a step at the rollback point, or at the end. Its id is only a wish: if it is left out or taken, the step
   * gets a new one, and later edits of the same list that use the wished id are made to follow.
   */
  z.object({ type: z.literal('add'), step: draft }),
  /** Gives a step new fields. It keeps its id, and its name unless the draft has one. */
  z.object({ type: z.literal('replace'), id, step: draft }),
  z.object({ type: z.literal('rename'), id, name: nameSchema }),
  z.object({ type: z.literal('suppress'), id, suppressed: z.boolean() }),
  z.object({ type: z.literal('delete'), id }),
  /** Evaluates only the steps before, or up to and with, the one named. With neither, evaluates them all. */
  z.object({ type: z.literal('roll-back'), before: id.optional(), after: id.optional() }),
  z.object({ type: z.literal('set-parameters'), parameters: z.array(parameterSchema).max(MAX_PARAMETERS) }),
  /** Also changes every expression that uses it. */
  z.object({ type: z.literal('rename-parameter'), from: nameSchema, to: nameSchema }),
  z.object({ type: z.literal('set-quality'), quality: qualitySchema }),
]);

export type Edit = z.output<typeof editSchema>;
