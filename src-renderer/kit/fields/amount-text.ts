/** Between what is typed in a number field and what a step keeps, where a bare number is always millimetres. */
import { evaluateExpression } from '../../../src-kernel/history/expression/evaluate.ts';
import { withUnit } from '../../../src-kernel/history/expression/rewrite.ts';
import type { Measure } from '../../../src-kernel/history/expression/vocabulary.ts';
import type { ParameterView } from '../../../src-main/session/views.ts';
import type { Amount } from '../../state/units.ts';

const NUMBER = String.raw`[-+]?(?:\d+[.,]?\d*|[.,]\d+)`;
const PLAIN = new RegExp(String.raw`^\s*${NUMBER}\s*$`);
const IN_INCHES = new RegExp(`^(${NUMBER}) in$`);

export const isPlain = (text: string): boolean => PLAIN.test(text);

/** Throws an error that says what is wrong with the text. */
export function amountFrom(
  text: string,
  measure: Measure,
  units: 'mm' | 'in',
  parameters: readonly ParameterView[],
): Amount {
  const inInches = measure === 'length' && units === 'in';
  const expression = inInches ? withUnit(text.trim(), 'in') : text.trim();
  const value = evaluateExpression(expression, (name) => parameters.find((each) => each.name === name)?.value, measure);
  return isPlain(expression) ? value : expression;
}

export function textOf(amount: Amount, measure: Measure, units: 'mm' | 'in'): string {
  const inInches = measure === 'length' && units === 'in';
  if (typeof amount === 'number') return String(Number((inInches ? amount / 25.4 : amount).toFixed(inInches ? 4 : 6)));
  // Written out, the millimetres in an older expression are not taken for inches when it is next edited.
  return inInches ? (IN_INCHES.exec(amount)?.[1] ?? withMillimetres(amount)) : amount;
}

function withMillimetres(expression: string): string {
  try {
    return withUnit(expression, 'mm');
  } catch {
    return expression;
  }
}
