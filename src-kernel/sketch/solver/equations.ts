/** Figures and constraints in the terms of planegcs. An arc is a circle with two points on it, which needs no angles. */
import type { SketchPrimitive } from '@salusoft89/planegcs';
import { minBy } from '../../math/collections.ts';
import { radians } from '../../math/scalar.ts';
import type { Vec2 } from '../../math/vec2.ts';
import { arrange, cornerOf, isDimension, measure, type Constraint, type Dimension } from '../drawing/constraints.ts';
import { curveOf, handlesOf, type Figure, type Figures } from '../drawing/figures.ts';

type Unnamed<Each> = Each extends unknown ? Omit<Each, 'id'> : never;
export type Equation = Unnamed<SketchPrimitive>;

export function primitivesOf(figure: Figure, figures: Figures, fixed: boolean): SketchPrimitive[] {
  const { id, type } = figure;
  const points = handlesOf(figure).map(([reference, [x, y]]): SketchPrimitive => ({
    type: 'point',
    id: reference,
    x,
    y,
    fixed,
  }));
  if (type === 'line') return [...points, { type, id, p1_id: `${id}:from`, p2_id: `${id}:to` }];
  if (type !== 'circle' && type !== 'arc') return points;
  const radius = figures.radius(id);
  const rules: SketchPrimitive[] = fixed
    ? [{ type: 'circle_radius', id: `${id}:radius`, c_id: id, radius }]
    : (type === 'arc' ? ['from', 'to'] : []).map((end) => ({
        type: 'point_on_circle',
        id: `${id}:${end}:rule`,
        p_id: `${id}:${end}`,
        c_id: id,
      }));
  return [...points, { type: 'circle', id, c_id: `${id}:center`, radius }, ...rules];
}

export const pin = (p_id: string, [x, y]: Vec2): Equation[] => [
  { type: 'coordinate_x', p_id, x },
  { type: 'coordinate_y', p_id, y },
];

/** `of` is arranged. `all` are the sketch's constraints, which tell where tangent curves are joined. */
export function equationsOf(
  { type, value = 0 }: Constraint,
  of: readonly string[],
  all: readonly Constraint[],
  figures: Figures,
): Equation[] {
  if (isDimension(type)) return dimensionEquations(type, value, of, figures);
  const [a, b, c] = of;
  const [first, second, third] = of.map((reference) => figures.kindOf(reference));
  const centerOf = (reference: string): string =>
    figures.kindOf(reference) === 'round' ? `${reference}:center` : reference;
  switch (type) {
    case 'coincident':
      if (second === 'point') return [{ type: 'p2p_coincident', p1_id: a, p2_id: b }];
      return [
        second === 'line'
          ? { type: 'point_on_line_pl', p_id: a, l_id: b }
          : { type: 'point_on_circle', p_id: a, c_id: b },
      ];
    case 'horizontal':
    case 'vertical':
      return [{ type: `${type}_pp`, ...pairOf(of) }];
    case 'parallel':
      return [{ type, l1_id: a, l2_id: b }];
    case 'perpendicular':
      return [{ type: 'perpendicular_ll', l1_id: a, l2_id: b }];
    case 'tangent':
      return [tangency(a, b, jointOf(a, b, all, figures), figures)];
    case 'equal':
      return [
        first === 'line'
          ? { type: 'equal_length', l1_id: a, l2_id: b }
          : { type: 'equal_radius_cc', c1_id: a, c2_id: b },
      ];
    case 'concentric':
      return [{ type: 'p2p_coincident', p1_id: centerOf(a), p2_id: centerOf(b) }];
    case 'midpoint':
      return midway(`${b}:from`, `${b}:to`, a);
    case 'symmetric':
      return third === 'line' ? [{ type: 'p2p_symmetric_ppl', p1_id: a, p2_id: b, l_id: c }] : midway(a, b, c);
    case 'fixed':
      return fixing(a, figures);
  }
}

function pairOf([a, b]: readonly string[]): { p1_id: string; p2_id: string } {
  return b ? { p1_id: a, p2_id: b } : { p1_id: `${a}:from`, p2_id: `${a}:to` };
}

const midway = (p1_id: string, p2_id: string, p_id: string): Equation[] => [
  { type: 'p2p_symmetric_ppp', p1_id, p2_id, p_id },
];

function fixing(reference: string, figures: Figures): Equation[] {
  const figure = figures.figure(reference);
  if (!figure || figure.type === 'point') return pin(reference, figures.at(reference));
  const radius: Equation = { type: 'circle_radius', c_id: reference, radius: figures.radius(reference) };
  if (figure.type === 'circle') return [...pin(`${reference}:center`, figure.center), radius];
  if (figure.type !== 'arc') return handlesOf(figure).flatMap(([handle, at]) => pin(handle, at));
  // An arc has five freedoms, so its ends are held by their angles alone.
  const bearing = (end: 'from' | 'to'): Equation => {
    const angle = Math.atan2(figure[end][1] - figure.center[1], figure[end][0] - figure.center[0]);
    return { type: 'p2p_angle', p1_id: `${reference}:center`, p2_id: `${reference}:${end}`, angle };
  };
  return [...pin(`${reference}:center`, figure.center), radius, bearing('from'), bearing('to')];
}

/** A point that is held to lie on both curves. */
function jointOf(a: string, b: string, all: readonly Constraint[], figures: Figures): string | undefined {
  const ends = [a, b].flatMap((id) => [`${id}:from`, `${id}:to`]);
  const joins = ({ type, of }: Constraint): boolean =>
    type === 'coincident' &&
    of.every((each) => each === a || each === b || ends.includes(each)) &&
    curveOf(of[0]) !== curveOf(of[1]);
  // Two curves may be joined at both ends, and then the tangency is at the smoother.
  const joints = all.filter(joins).flatMap((joint) => arrange(joint, figures)?.[0] ?? []);
  return minBy(joints, (joint) => figures.kink(a, b, figures.at(joint)));
}

/** At a joint the distance form of tangency has a double root, so there it is said of directions. */
function tangency(a: string, round: string, joint: string | undefined, figures: Figures): Equation {
  const center = `${round}:center`;
  if (figures.kindOf(a) === 'line') {
    if (!joint) return { type: 'tangent_lc', l_id: a, c_id: round };
    return { type: 'perpendicular_pppp', l1p1_id: center, l1p2_id: joint, l2p1_id: `${a}:from`, l2p2_id: `${a}:to` };
  }
  if (joint) return { type: 'point_on_line_ppp', p_id: center, lp1_id: `${a}:center`, lp2_id: joint };
  return { type: 'tangent_cc', c1_id: a, c2_id: round };
}

function dimensionEquations(type: Dimension, value: number, of: readonly string[], figures: Figures): Equation[] {
  const [a, b] = of;
  const signed = measure(type, of, figures) < 0 ? -value : value;
  switch (type) {
    case 'radius':
    case 'diameter':
      return [{ type: 'circle_radius', c_id: a, radius: type === 'radius' ? value : value / 2 }];
    case 'angle': {
      const [[l1p1_id, l1p2_id], [l2p1_id, l2p2_id]] = cornerOf(of, figures).arms;
      return [{ type: 'l2l_angle_pppp', l1p1_id, l1p2_id, l2p1_id, l2p2_id, angle: radians(signed) }];
    }
    case 'horizontal-distance':
    case 'vertical-distance': {
      const [{ p1_id, p2_id }, prop] = [pairOf(of), type === 'horizontal-distance' ? ('x' as const) : ('y' as const)];
      return [{ type: 'difference', param1: { o_id: p1_id, prop }, param2: { o_id: p2_id, prop }, difference: signed }];
    }
    case 'distance':
      if (figures.kindOf(b ?? '') !== 'line') return [{ type: 'p2p_distance', ...pairOf(of), distance: value }];
      return [{ type: 'p2l_distance', p_id: figures.kindOf(a) === 'line' ? `${a}:from` : a, l_id: b, distance: value }];
  }
}
