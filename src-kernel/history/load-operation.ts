import { KernelError } from '../math/error.ts';
import type { Operation } from './operation.ts';
import { OPERATIONS } from './modules.generated.ts';
import type { Step } from './script.ts';

const loaders = new Map<string, () => Promise<{ default: Operation }>>(Object.entries(OPERATIONS));
const loaded = new Map<string, Operation>();

/** `undefined` if there is none of that name. */
export async function findOperation(op: string): Promise<Operation | undefined> {
  const load = loaders.get(op);
  if (load && !loaded.has(op)) loaded.set(op, (await load()).default);
  return loaded.get(op);
}

export async function loadOperation(op: string): Promise<Operation> {
  const operation = await findOperation(op);
  if (operation) return operation;
  throw new KernelError(`There is no operation "${op}". There are: ${[...loaders.keys()].sort().join(', ')}`);
}

/** The inputs that live on in a step's result. A sketch that is swept does not. */
export function continuedInputs(step: Step, operation: Operation | undefined): string[] {
  const body = step.body === undefined || operation?.startsBody ? [] : [step.body];
  return [...(step.bodies ?? []), ...body];
}
