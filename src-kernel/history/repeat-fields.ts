/** What a pattern and a mirror have in common: they repeat a body, or what earlier steps did to it. */
import { z } from 'zod';
import { union } from '../boolean/booleans.ts';
import { compose, IDENTITY, isMirror } from '../math/transform.ts';
import { copyBody, repeatChange, type Copy } from '../modelling/pattern.ts';
import { bodyReference, stepReference } from './fields.ts';
import type { OperationContext, Outcome } from './operation.ts';

export const repeatFields = z.object({
  body: bodyReference,
  /** With none, the whole body is repeated. */
  steps: z.array(stepReference).min(1).optional(),
  /** Whether the copies of a body are joined to it. */
  join: z.boolean().optional(),
});

export function repeat(
  { body, steps, join }: z.output<typeof repeatFields>,
  copies: readonly Copy[],
  context: OperationContext,
): Outcome {
  const { origin } = context;
  if (steps) {
    const changes = steps.flatMap((step) => context.change(step) ?? []);
    return changes.reduce(
      (result, { before, after }) => repeatChange(result, before, after, copies, origin),
      context.body(body),
    );
  }
  if (join)
    return union(
      context.bodies(body).flatMap((each) => [each, ...copies.map((copy) => copyBody(each, copy, origin))]),
      { origin },
    );
  // Copies share their shape, unless they are its mirror image.
  return context
    .parts(body)
    .flatMap((part, i) => [
      part,
      ...copies.map((copy) =>
        isMirror(copy.transform)
          ? { ...part, shape: copyBody(context.bodies(body)[i], copy, origin), placement: IDENTITY }
          : { ...part, placement: compose(copy.transform, part.placement) },
      ),
    ]);
}
