import type { StepView } from '../../../src-main/session/views.ts';

/** The steps that each turned an earlier state of a body into the next, oldest first. */
export function changesTo(body: string | undefined, steps: readonly StepView[]): StepView[] {
  const changes: StepView[] = [];
  let wanted = body;
  for (const view of steps.toReversed()) {
    if (view.step.id !== wanted) continue;
    const { op, bodies, body: input } = view.step as { op: string; bodies?: string[]; body?: string };
    // A sweep with no body to join or cut starts the body, and a move leaves no feature to repeat.
    wanted = bodies?.[0] ?? (op === 'sweep' ? undefined : input);
    if (wanted === undefined || op === 'transform') break;
    changes.unshift(view);
  }
  return changes;
}
