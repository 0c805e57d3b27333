import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KernelError } from '../../math/error.ts';
import { evaluateExpression } from './evaluate.ts';
import { checkParameterNames, scopeOf } from './parameters.ts';
import { renameIn, withUnit } from './rewrite.ts';

const scope = scopeOf([
  { name: 'twice', expression: 'wall * 2' },
  { name: 'wall', expression: 3 },
  { name: 'größe', expression: '1 cm' },
  { name: 'hen', expression: 'egg' },
  { name: 'egg', expression: 'hen + 1' },
]);

test.each([
  ['wall * 2', 6],
  ['twice + größe', 16],
  ['0.5 in', 12.7],
  ['3,5', 3.5],
  ['3,5MM', 3.5],
  ['1/2"', 12.7],
  ['1 1/2 in', 38.1],
  ['(1 + 1) ft', 609.6],
  ['-2^2', -4],
  ['2^-1', 0.5],
  ['2^3^2', 512],
  ['8 / 4 / 2 - 1 - 1', -1],
  ['1e3 um', 1],
  ['pi rad', 180],
  ['cos(90) + sin(30°)', 0.5],
  ['max(1,2)', 2],
  ['max(1,5; 1)', 1.5],
  ['sqrt(2,25)', 1.5],
  ['atan2(1, 1)', 45],
])('%s is %d', (text, value) => expect(evaluateExpression(text, scope)).toBeCloseTo(value, 12));

test.each([
  ['', 'Expected a number or a name at the end'],
  ['2 +', 'Expected a number or a name at the end'],
  ['2 3', 'Expected an operator or a unit at "3"'],
  ['2 parsecs', 'at "parsecs"'],
  ['1/0', 'no finite value'],
  ['walls', 'no parameter "walls"'],
  ['constructor', 'no parameter "constructor"'],
  ['process.exit()', 'Expected an operator'],
  ['toString(1)', 'no function'],
  ['hen', 'depends on itself'],
  ['30 deg', 'is not a length'],
  ['('.repeat(900), 'nested too deeply'],
  ['1+'.repeat(900), 'at most 1000 characters'],
])('refuses %s', (text, message) => expect(() => evaluateExpression(text, scope, 'length')).toThrow(message));

test('any text gives a finite number or a plain error', () => {
  const token = fc.constantFrom(...'0 1,5 .5 1e999 + - * / ^ ( ) , ; " in rad wall hen max( sin( pi'.split(' '), ' ');
  const text = fc.oneof(
    fc.array(token).map((tokens) => tokens.join('')),
    fc.string({ unit: 'binary' }),
  );
  const outcome = (expression) => {
    try {
      return Number.isFinite(evaluateExpression(expression, scope));
    } catch (error) {
      return error instanceof KernelError;
    }
  };
  fc.assert(fc.property(text, outcome), { numRuns: 3000 });
});

test.each([
  ['2', '2 in'],
  ['-2', '-2 in'],
  ['3 / 8', '(3 / 8) in'],
  ['2 mm', '2 mm'],
  ['wall * 2', 'wall * 2'],
  ['(wall + 1) / 2 - 0.5', '(wall + 1 in) / 2 - 0.5 in'],
  ['max(wall, 1)', 'max(wall, 1 in)'],
])('in inches, %s means %s', (typed, stored) => expect(withUnit(typed, 'in')).toBe(stored));

test('renames whole names only', () => expect(renameIn('m*2 m + m2', 'm', 'n')).toBe('n*2 m + m2'));

test('a long chain of parameters works in the order written', () => {
  const chain = Array.from({ length: 5000 }, (_, i) => ({ name: `p${i}`, expression: i ? `p${i - 1} + 1` : 0 }));
  expect(scopeOf(chain)('p4999')).toBe(4999);
  expect(() => scopeOf(chain.toReversed())('p4999')).toThrow('too long a chain');
});

test.each(['2x', 'a b', 'pi'])('%s cannot name a parameter', (name) =>
  expect(() => checkParameterNames([{ name, expression: 1 }])).toThrow('name a parameter'),
);
