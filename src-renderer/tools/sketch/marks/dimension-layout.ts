import { nearestTurn, radians, TAU } from '../../../../src-kernel/math/scalar.ts';
import {
  add2,
  distance2,
  dot2,
  leftOf,
  lerp2,
  normalize2,
  polar,
  scale2,
  sub2,
  turnBetween,
  type Vec2,
} from '../../../../src-kernel/math/vec2.ts';
import { cornerOf, measure, spanOf, type Dimension } from '../../../../src-kernel/sketch/drawing/constraints.ts';
import type { Figures } from '../../../../src-kernel/sketch/drawing/figures.ts';
import { arcPoints, bearingFrom } from './outline.ts';

/** A dimension as a drawing shows it. */
export interface DimensionLayout {
  readonly label: Vec2;
  readonly lines: readonly (readonly Vec2[])[];
  /** Each arrowhead's tip, and a point behind it. */
  readonly arrows: readonly (readonly [Vec2, Vec2])[];
}

/** What a dimension's label is placed from, so that it follows the drawing. */
export function anchorOf(type: Dimension, of: readonly string[], figures: Figures): Vec2 {
  if (type === 'radius' || type === 'diameter') return figures.at(`${of[0]}:center`);
  return type === 'angle' ? cornerOf(of, figures).apex : lerp2(...spanOf(of, figures), 0.5);
}

/** With no `offset`, as from a script, the label stands `gap` clear of what it measures. */
export function layOut(
  type: Dimension,
  of: readonly string[],
  figures: Figures,
  offset: Vec2 | undefined,
  gap: number,
): DimensionLayout {
  const anchor = anchorOf(type, of, figures);
  const placed = offset && add2(anchor, offset);
  if (type === 'radius' || type === 'diameter')
    return radial(anchor, figures.radius(of[0]), type === 'diameter', placed, gap);
  if (type === 'angle') {
    const [near, far] = cornerOf(of, figures).arms[0];
    return angular(
      anchor,
      turnBetween([1, 0], sub2(figures.at(far), figures.at(near))),
      radians(measure(type, of, figures)),
      placed,
      gap,
    );
  }
  const span = spanOf(of, figures);
  const across = leftOf(
    type === 'distance' ? normalize2(sub2(span[1], span[0])) : type === 'horizontal-distance' ? [1, 0] : [0, 1],
  );
  const label = placed ?? add2(anchor, scale2(across, -gap));
  const [from, to] = span.map((end) => add2(end, scale2(across, dot2(sub2(label, end), across))));
  return {
    label,
    lines: [
      [span[0], from, to, span[1]],
      [from, label],
    ],
    arrows: [
      [from, to],
      [to, from],
    ],
  };
}

function radial(center: Vec2, radius: number, across: boolean, placed: Vec2 | undefined, gap: number): DimensionLayout {
  const label = placed ?? polar(center, radius + gap, Math.PI / 4);
  const [near, far] = [radius, -radius].map((reach) => polar(center, reach, bearingFrom(center, label)));
  const arrows = (across ? [near, far] : [near]).map((tip) => [tip, center] as const);
  return { label, lines: [[across ? far : center, near, label]], arrows };
}

function angular(apex: Vec2, from: number, turn: number, placed: Vec2 | undefined, gap: number): DimensionLayout {
  const label = placed ?? polar(apex, 2 * gap, from + turn / 2);
  const radius = distance2(apex, label);
  const arc = arcPoints(apex, radius, from, turn);
  const leader = arcPoints(
    apex,
    radius,
    from + turn / 2,
    nearestTurn(bearingFrom(apex, label) - from - turn / 2, 0, TAU),
  );
  const last = arc.length - 1;
  return {
    label,
    lines: [[apex, ...arc, apex], leader],
    arrows: [
      [arc[0], arc[1]],
      [arc[last], arc[last - 1]],
    ],
  };
}
