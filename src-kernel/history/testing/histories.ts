import { onTestFinished, vi } from 'vitest';
import { applyEdits } from '../apply-edits.ts';
import { evaluateHistory } from '../evaluate-history.ts';
import { loadOperation } from '../load-operation.ts';
import { Results } from '../results.ts';

export const box = (id, size = [10, 10, 10], origin = [0, 0, 0]) => ({ id, op: 'box', origin, size });
export const move = (id, body, x = 1) => ({ id, op: 'transform', body, translate: [x, 0, 0] });
export const statesOf = (model) => model.script.ops.map(({ id }) => model.statuses.get(id).state);

/** A history that is edited as a session edits it. */
export function editable(script) {
  const results = new Results();
  return async (...edits) => {
    const model = await evaluateHistory((await applyEdits(script, edits)).script, { results, relink: true });
    script = model.script;
    return model;
  };
}

/** Gives a function that lists the steps of these operations that have run since it was last called. */
export async function watchRuns(...ops) {
  const runs = [];
  for (const op of ops) {
    const operation = await loadOperation(op);
    const { evaluate } = operation;
    const spy = vi.spyOn(operation, 'evaluate').mockImplementation((fields, context) => {
      runs.push(context.origin);
      return evaluate(fields, context);
    });
    onTestFinished(() => spy.mockRestore());
  }
  return () => runs.splice(0);
}
