import { expect } from 'vitest';
import type { Body } from '../../body/body.ts';
import { type Summary, summarizeBody } from '../../inspect/summary.ts';
import { WORLD } from '../../math/frame.ts';
import type { Vec2 } from '../../math/vec2.ts';
import type { SketchCurve } from '../../sketch/curves.ts';
import { sketchBody } from '../../sketch/sketch-body.ts';
import type { Director } from '../director.ts';
import type { SweepOptions } from '../plan.ts';
import { sweepBody } from '../sweep.ts';

/** In the xy plane. */
export const sketch = (...curves: SketchCurve[]): Body => sketchBody('k', WORLD, curves);
export const disc = (radius: number, center: Vec2 = [0, 0]): Body => sketch({ type: 'circle', center, radius });
export const rectangle = (corner: Vec2, size: Vec2): Body => sketch({ type: 'rectangle', corner, size });
export const polygon = (...points: Vec2[]): Body => sketch({ type: 'polygon', points });

export const sweep = (body: Body, director: Director, options?: Partial<SweepOptions>): Body =>
  sweepBody(body, { origin: 's', director, ...options });

export const aboutY = (degrees: number): Director => ({ rotate: { origin: [0, 0, 0], axis: [0, 1, 0], degrees } });

export const kindsOf = (body: Body): string =>
  body.faces
    .map(({ surface }) => surface.kind)
    .sort()
    .join(' ');

/** The body is valid, and has these counts and measures. */
export function expectBody(body: Body, wanted: Partial<Omit<Summary, 'problems'>>, relative = 1e-9): void {
  const summary = summarizeBody(body);
  expect(summary.problems).toEqual([]);
  for (const [key, value] of Object.entries(wanted)) {
    const found = summary[key as keyof typeof wanted];
    expect(Math.abs(found - value), `${key} is ${found}, not ${value}`).toBeLessThanOrEqual(relative * value);
  }
}
