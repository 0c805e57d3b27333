import { KernelError } from '../../math/error.ts';
import type { Parameter } from '../script.ts';
import { evaluateExpression, type Scope } from './evaluate.ts';
import { NAME } from './parse.ts';
import { CONSTANTS } from './vocabulary.ts';

/** How many parameters may be waiting, each on the next, which bounds the recursion. */
const MAX_CHAIN = 50;

export function checkParameterNames(parameters: readonly Parameter[]): void {
  const seen = new Set<string>();
  for (const { name } of parameters) {
    NAME.lastIndex = 0;
    if (NAME.exec(name)?.[0] !== name)
      throw new KernelError(`"${name}" cannot name a parameter: use letters, digits and _, starting with a letter`);
    if (CONSTANTS.has(name)) throw new KernelError(`"${name}" is a constant, and cannot name a parameter`);
    if (seen.has(name)) throw new KernelError(`Two parameters are named "${name}"`);
    seen.add(name);
  }
}

/** Parameters may use each other in any order. Asking for one that has no value throws the reason. */
export function scopeOf(parameters: readonly Parameter[]): Scope {
  const expressions = new Map(parameters.map(({ name, expression }) => [name, expression]));
  const known = new Map<string, number | KernelError>();
  const waiting = new Set<string>();

  function settle(name: string, expression: string): number | KernelError {
    if (waiting.has(name)) return new KernelError(`The parameter "${name}" depends on itself`);
    if (waiting.size > MAX_CHAIN) return new KernelError(`"${name}" is needed through too long a chain of parameters`);
    waiting.add(name);
    try {
      return evaluateExpression(expression, scope);
    } catch (error) {
      if (error instanceof KernelError) return error;
      throw error;
    } finally {
      waiting.delete(name);
    }
  }

  function scope(name: string): number | undefined {
    const expression = expressions.get(name);
    if (typeof expression !== 'string') return expression;
    const value = known.get(name) ?? settle(name, expression);
    known.set(name, value);
    if (value instanceof KernelError) throw value;
    return value;
  }

  for (const { name, expression } of parameters)
    if (typeof expression === 'string' && !known.has(name)) known.set(name, settle(name, expression));
  return scope;
}
