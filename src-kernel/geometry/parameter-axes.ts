import type { Interval } from '../math/scalar.ts';
import type { Surface } from './surface.ts';
import type { Pole } from './surfaces/surface-base.ts';

/** 0 is u and 1 is v, so that code that treats them alike is written once. */
export type Axis = 0 | 1;

export const otherAxis = (axis: Axis): Axis => (axis ? 0 : 1);
export const periodAlong = (surface: Surface, axis: Axis): number => (axis ? surface.vPeriod : surface.uPeriod);
export const domainAlong = (surface: Surface, axis: Axis): Interval => (axis ? surface.vDomain : surface.uDomain);

export function breaksAlong(surface: Surface, axis: Axis, from: number, to: number): number[] {
  return axis ? surface.vBreaks(from, to) : surface.uBreaks(from, to);
}

/** The poles in which lines along this axis end. */
export function polesAlong(surface: Surface, axis: Axis): Pole[] {
  return surface.poles.filter((pole) => pole.axis === (axis ? 'v' : 'u'));
}

/** An axis whose lines do not close, where there is one. */
export const openAxis = (surface: Surface): Axis => (surface.vPeriod && !surface.uPeriod ? 0 : 1);

/** Whether a surface has no border, as a sphere or torus: then a loop alone does not tell its inside. */
export function isClosedSurface(surface: Surface): boolean {
  const axis = openAxis(surface);
  if (!periodAlong(surface, otherAxis(axis))) return false;
  return periodAlong(surface, axis) > 0 || polesAlong(surface, axis).length === 2;
}
