export type Interval = readonly [from: number, to: number];

export const TAU = 2 * Math.PI;
export const UNBOUNDED: Interval = [-Infinity, Infinity];
export const FULL_TURN: Interval = [0, TAU];

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;
export const degrees = (radians: number): number => (radians * 180) / Math.PI;
export const clamp = (x: number, low: number, high: number): number => (x < low ? low : x > high ? high : x);

/** `x` moved by whole periods into [start, start + period). */
export function wrap(x: number, start: number, period: number): number {
  const wrapped = x - period * Math.floor((x - start) / period);
  return wrapped < start || wrapped >= start + period ? start : wrapped;
}

/** `x` moved by whole periods to lie nearest `target`. A period of 0 leaves it alone. */
export function nearestTurn(x: number, target: number, period: number): number {
  return period ? x + period * Math.round((target - x) / period) : x;
}

/** The ends of the fewest equal steps from `from` to `to` that are each no longer than `longest`. */
export function evenSteps(from: number, to: number, longest: number): number[] {
  const count = Math.max(1, Math.ceil((to - from) / longest - 1e-9));
  return subdivide([from, to], count);
}

/** Splits each step of an increasing list into equal parts. */
export function subdivide(stops: readonly number[], parts: number): number[] {
  const finer = [stops[0]];
  for (let i = 1; i < stops.length; i++) {
    for (let k = 1; k < parts; k++) finer.push(stops[i - 1] + ((stops[i] - stops[i - 1]) * k) / parts);
    finer.push(stops[i]);
  }
  return finer;
}
