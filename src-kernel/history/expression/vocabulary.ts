/** The words that an expression may use besides parameters. */

export type Measure = 'length' | 'angle' | 'number';

export interface Unit {
  readonly measure: Measure;
  /** In millimetres or degrees. */
  readonly size: number;
}

const RADIAN = 180 / Math.PI;
const length = (size: number): Unit => ({ measure: 'length', size });
const angle = (size: number): Unit => ({ measure: 'angle', size });

export const UNITS: ReadonlyMap<string, Unit> = new Map([
  ['um', length(0.001)],
  ['µm', length(0.001)],
  ['mm', length(1)],
  ['cm', length(10)],
  ['m', length(1000)],
  ['in', length(25.4)],
  ['"', length(25.4)],
  ['ft', length(304.8)],
  ['deg', angle(1)],
  ['°', angle(1)],
  ['rad', angle(RADIAN)],
]);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([['pi', Math.PI]]);

export interface MathFunction {
  readonly arity: 1 | 2 | 'many';
  readonly apply: (...values: number[]) => number;
}

const unary = (apply: (value: number) => number): MathFunction => ({ arity: 1, apply });

/** Exact at quarter turns, so that what is meant to be square is square. */
function sine(degrees: number): number {
  const value = Math.sin(degrees / RADIAN);
  return degrees % 90 === 0 ? Math.round(value) + 0 : value;
}

export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map([
  ['sin', unary(sine)],
  ['cos', unary((degrees) => sine(degrees + 90))],
  ['tan', unary((degrees) => sine(degrees) / sine(degrees + 90))],
  ['asin', unary((value) => Math.asin(value) * RADIAN)],
  ['acos', unary((value) => Math.acos(value) * RADIAN)],
  ['atan', unary((value) => Math.atan(value) * RADIAN)],
  ['atan2', { arity: 2, apply: (y, x) => Math.atan2(y, x) * RADIAN }],
  ['sqrt', unary(Math.sqrt)],
  ['abs', unary(Math.abs)],
  ['floor', unary(Math.floor)],
  ['ceil', unary(Math.ceil)],
  ['round', unary(Math.round)],
  ['min', { arity: 'many', apply: Math.min }],
  ['max', { arity: 'many', apply: Math.max }],
]);
