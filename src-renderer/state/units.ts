/** Numbers as people read and type them. The model's are always millimetres and degrees. */
import { evaluateExpression } from '../../src-kernel/history/expression/evaluate.ts';
import type { Measure } from '../../src-kernel/history/expression/vocabulary.ts';
import type { Vec3 } from '../../src-kernel/math/vec3.ts';
import { app } from './app.svelte.ts';

/** What a step keeps in a number field: a number, or an expression. */
export type Amount = number | string;

/** The length of the user's unit. */
export const unitLength = (): number => (app.settings.units === 'in' ? 25.4 : 1);

export const unitOf = (measure: Measure): string => ({ length: app.settings.units, angle: '°', number: '' })[measure];

/** Throws an error that says what is wrong with the expression. */
function evaluateAmount(amount: Amount, measure: Measure): number {
  if (typeof amount === 'number') return amount;
  return evaluateExpression(
    amount,
    (name) => app.document.parameters.find((each) => each.name === name)?.value,
    measure,
  );
}

/** In millimetres or degrees; NaN if the expression has no value. */
export function valueOf(amount: Amount, measure: Measure = 'length'): number {
  try {
    return evaluateAmount(amount, measure);
  } catch {
    return NaN;
  }
}

export const vectorOf = ([x, y, z]: readonly Amount[]): Vec3 => [valueOf(x), valueOf(y), valueOf(z)];

/** The roundest length, in the user's unit, that is at least `least`: one, two or five times a power of ten. */
export function roundStep(least: number): number {
  const decade = unitLength() * 10 ** Math.floor(Math.log10(least / unitLength()));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
}

/** With a fixed number of decimals at most, but never fewer than three figures of a value that is not just rounding. */
export function formatNumber(value: number, decimals = 3): string {
  const size = Math.abs(value);
  if (size < 1e-9) return '0';
  const maximumFractionDigits = Math.max(size >= 1e5 ? 0 : decimals, 2 - Math.floor(Math.log10(size)));
  // A comma would be read as a decimal mark by half the world.
  return value.toLocaleString('en', { maximumFractionDigits }).replaceAll(',', '\u202f').replace('-', '−');
}

export const formatCount = (count: number): string => formatNumber(count, 0);

const inUnits = (value: number, power: number): string =>
  formatNumber(value / unitLength() ** power, unitLength() === 1 ? 3 : 4);

/** What would need more than eight figures in millimetres is given in metres. */
function withUnit(value: number, power: 1 | 2 | 3): string {
  const exponent = ['', '²', '³'][power - 1];
  if (unitLength() === 1 && Math.abs(value) >= 1e8) return `${formatNumber(value / 1000 ** power)} m${exponent}`;
  return `${inUnits(value, power)} ${app.settings.units}${exponent}`;
}

export const formatLength = (length: number): string => withUnit(length, 1);
export const formatArea = (area: number): string => withUnit(area, 2);
export const formatVolume = (volume: number): string => withUnit(volume, 3);
export const formatAngle = (degrees: number): string => `${formatNumber(degrees, 2)}°`;
export const formatPoint = (point: Vec3): string => point.map((x) => inUnits(Math.abs(x) < 5e-5 ? 0 : x, 1)).join(', ');

/** Bounds come from facets, so they get fewer figures than a measure does. */
export const formatSize = (size: Vec3): string =>
  `${size.map((x) => formatNumber(Number((x / unitLength()).toPrecision(x < 1e4 ? 4 : 6)))).join(' × ')} ${app.settings.units}`;
