import { KernelError } from '../../math/error.ts';
import { parseExpression, type Operator, type Term } from './parse.ts';
import { CONSTANTS, type Measure } from './vocabulary.ts';

/** A parameter's value, or `undefined` if there is none of that name. */
export type Scope = (name: string) => number | undefined;

const ARITHMETIC: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
};

/** In millimetres or degrees, which is also what a number with no unit means. Throws a `KernelError` that says why not. */
export function evaluateExpression(text: string, scope: Scope, measure?: Measure): number {
  const term = parseExpression(text);
  if (measure && term.kind === 'unit' && term.unit.measure !== measure)
    throw new KernelError(
      `"${text}" is not ${{ length: 'a length', angle: 'an angle', number: 'a plain number' }[measure]}`,
    );
  const value = valueOf(term, scope);
  if (!Number.isFinite(value)) throw new KernelError(`"${text}" has no finite value`);
  return value;
}

function valueOf(term: Term, scope: Scope): number {
  switch (term.kind) {
    case 'number':
      return term.value;
    case 'name': {
      const value = scope(term.name) ?? CONSTANTS.get(term.name);
      if (value === undefined) throw new KernelError(`There is no parameter "${term.name}"`);
      return value;
    }
    case 'unit':
      return valueOf(term.operands[0], scope) * term.unit.size;
    case 'negate':
      return -valueOf(term.operands[0], scope);
    case 'brackets':
      return valueOf(term.operands[0], scope);
    case 'binary':
      return ARITHMETIC[term.operator](valueOf(term.operands[0], scope), valueOf(term.operands[1], scope));
    case 'call':
      return term.apply(...term.operands.map((operand) => valueOf(operand, scope)));
  }
}
