import { expect, test } from 'vitest';
import { evaluateExpression } from '../../../src-kernel/history/expression/evaluate.ts';
import { amountFrom, textOf } from './amount-text.ts';

const parameters = [{ name: 'wall', expression: 4, value: 4, error: undefined }];
const valueOf = (amount: number | string) => evaluateExpression(String(amount), () => 4, 'length');

test('a plain number is kept as a number, and in inches as it was typed', () => {
  expect(amountFrom(' 3,5 ', 'length', 'mm', parameters)).toBe(3.5);
  expect(amountFrom('0.5', 'length', 'in', parameters)).toBe('0.5 in');
  expect(amountFrom('30', 'angle', 'in', parameters)).toBe(30);
});

test.each([12.7, '0.5 in', 'wall * 2', 'wall + 3', '2 cm - 1'])(
  '%s keeps its length when it is retyped in either unit',
  (amount) => {
    for (const units of ['mm', 'in'] as const) {
      expect(valueOf(amountFrom(textOf(amount, 'length', units), 'length', units, parameters))).toBeCloseTo(
        valueOf(amount),
        9,
      );
    }
  },
);
