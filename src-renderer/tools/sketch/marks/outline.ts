import { evenSteps, TAU, wrap } from '../../../../src-kernel/math/scalar.ts';
import { distance2, polar, sub2, turnBetween, type Vec2 } from '../../../../src-kernel/math/vec2.ts';
import type { Figure } from '../../../../src-kernel/sketch/drawing/figures.ts';

export const bearingFrom = (center: Vec2, at: Vec2): number => turnBetween([1, 0], sub2(at, center));

export function arcPoints(center: Vec2, radius: number, from: number, turn: number): Vec2[] {
  return evenSteps(0, Math.abs(turn), TAU / 96).map((angle) => polar(center, radius, from + Math.sign(turn) * angle));
}

/** A figure that the worker has not seen yet. A spline is shown by the chords between its points. */
export function outlineOf(figure: Figure): readonly Vec2[] {
  switch (figure.type) {
    case 'point':
      return [figure.at];
    case 'line':
      return [figure.from, figure.to];
    case 'circle':
      return arcPoints(figure.center, figure.radius, 0, TAU);
    case 'arc': {
      const [from, to] = [figure.from, figure.to].map((end) => bearingFrom(figure.center, end));
      return arcPoints(figure.center, distance2(figure.center, figure.from), from, wrap(to - from, 0, TAU));
    }
    case 'spline':
      return figure.closed ? [...figure.points, figure.points[0]] : figure.points;
  }
}
