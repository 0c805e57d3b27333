/** A history as plain data: what a script holds and what a project stores. */
import { z } from 'zod';
import { MAX_NAME_LENGTH, MAX_PARAMETERS, MAX_STEPS } from './limits.ts';

export const nameSchema = z.string().min(1).max(MAX_NAME_LENGTH);

/** The fields that every operation has. Its own are checked when it is evaluated. */
export const stepSchema = z.looseObject({
  id: nameSchema,
  op: nameSchema,
  name: nameSchema.optional(),
  suppressed: z.boolean().optional(),
  body: nameSchema.optional(),
  bodies: z.array(nameSchema).optional(),
  /** Those of `body` and `bodies` that stay in the model and are not consumed. */
  keep: z.array(nameSchema).optional(),
});

export const parameterSchema = z.object({ name: nameSchema, expression: z.union([z.number(), z.string()]) });

/** The faceting tolerances for display and export, in millimetres and degrees; what is left out has its default. */
export const qualitySchema = z.object({
  chord: z.number().positive().optional(),
  angle: z.number().positive().max(180).optional(),
  longestEdge: z.number().positive().optional(),
});

export const scriptSchema = z.object({
  parameters: z.array(parameterSchema).max(MAX_PARAMETERS).optional(),
  ops: z.array(stepSchema).max(MAX_STEPS, `must have at most ${MAX_STEPS} steps`),
  quality: qualitySchema.optional(),
  /** The first step that is not evaluated. */
  rollback: nameSchema.optional(),
});

export type Step = z.output<typeof stepSchema>;
export type Parameter = z.output<typeof parameterSchema>;
export type Quality = z.output<typeof qualitySchema>;
export type Script = z.output<typeof scriptSchema>;

/** The bodies that a step takes. The first is the one that it changes. */
export function inputsOf(step: Step): string[] {
  return [...(step.bodies ?? []), ...(step.body === undefined ? [] : [step.body])];
}
