import { degrees } from '../../math/scalar.ts';
import { add2, cross2, distance2, lerp2, scale2, shareAlong, sub2, turnBetween, type Vec2 } from '../../math/vec2.ts';
import type { Figures } from './figures.ts';

/** For each constraint, the kinds of thing that it can hold between, in the order of `arrange`. */
export const RELATIONS = {
  coincident: ['point point', 'point line', 'point round'],
  horizontal: ['line', 'point point'],
  vertical: ['line', 'point point'],
  parallel: ['line line'],
  perpendicular: ['line line'],
  tangent: ['line round', 'round round'],
  equal: ['line line', 'round round'],
  concentric: ['round round', 'point round'],
  midpoint: ['point line'],
  symmetric: ['point point line', 'point point point'],
  fixed: ['point', 'line', 'round', 'spline'],
} as const;

const DIMENSIONS = {
  distance: ['line', 'point point', 'point line', 'line line'],
  'horizontal-distance': ['line', 'point point'],
  'vertical-distance': ['line', 'point point'],
  radius: ['round'],
  diameter: ['round'],
  angle: ['line line'],
} as const;

export type Relation = keyof typeof RELATIONS;
export type Dimension = keyof typeof DIMENSIONS;

export interface Constraint<Value = number> {
  readonly type: Relation | Dimension;
  /** References to curves and their points. */
  readonly of: readonly string[];
  /** A dimension's size, in millimetres or degrees. It has no sign: the drawing shows which way it goes. */
  readonly value?: Value;
  /** Where a dimension's label stands, from the middle of what it measures. */
  readonly label?: Vec2;
}

const KIND_ORDER = ['point', 'line', 'round', 'spline'];

export const isDimension = (type: Relation | Dimension): type is Dimension => type in DIMENSIONS;

/** The references, points first, if a constraint of this type can hold between them. */
export function arrange({ type, of }: Constraint<unknown>, figures: Figures): string[] | undefined {
  const rank = (reference: string): number => KIND_ORDER.indexOf(figures.kindOf(reference) ?? '');
  const sorted = of.toSorted((a, b) => rank(a) - rank(b));
  const allowed: readonly string[] = isDimension(type) ? DIMENSIONS[type] : RELATIONS[type];
  return new Set(of).size === of.length && allowed.includes(sorted.map((each) => figures.kindOf(each)).join(' '))
    ? sorted
    : undefined;
}

/** The two points that a distance lies between: to a line, the second is the foot of the first. */
export function spanOf([first, second]: readonly string[], figures: Figures): [Vec2, Vec2] {
  if (!second) return [figures.at(`${first}:from`), figures.at(`${first}:to`)];
  const isLine = (reference: string): boolean => figures.kindOf(reference) === 'line';
  const from = isLine(first) ? lerp2(...spanOf([first], figures), 0.5) : figures.at(first);
  if (!isLine(second)) return [from, figures.at(second)];
  const [a, b] = spanOf([second], figures);
  return [from, lerp2(a, b, shareAlong(a, b, from))];
}

/** Where two lines meet, and for each its ends in the order that leads away from there. */
export function cornerOf(lines: readonly string[], figures: Figures): { apex: Vec2; arms: [string, string][] } {
  const [a, b] = lines.map((id) => figures.run(id));
  const start = figures.at(`${lines[0]}:from`);
  const reach = cross2(sub2(figures.at(`${lines[1]}:from`), start), b) / cross2(a, b);
  const apex = Number.isFinite(reach) ? add2(start, scale2(a, reach)) : start;
  const arms = lines.map((id): [string, string] => {
    const backwards = !id.endsWith('-axis') && shareAlong(...spanOf([id], figures), apex) > 0.5;
    return backwards ? [`${id}:to`, `${id}:from`] : [`${id}:from`, `${id}:to`];
  });
  return { apex, arms };
}

/** A dimension's size as the drawing stands, with the sign that says which way it goes. `of` is arranged. */
export function measure(type: Dimension, of: readonly string[], figures: Figures): number {
  if (type === 'radius' || type === 'diameter') return figures.radius(of[0]) * (type === 'radius' ? 1 : 2);
  if (type === 'angle') {
    const [first, second] = cornerOf(of, figures).arms.map(([near, far]) => sub2(figures.at(far), figures.at(near)));
    return degrees(turnBetween(first, second));
  }
  const [from, to] = spanOf(of, figures);
  return type === 'distance' ? distance2(from, to) : sub2(to, from)[type === 'horizontal-distance' ? 0 : 1];
}

/** Such as "distance 40 (l1)". */
export function describeConstraint({ type, of, value }: Constraint<number | string>): string {
  return `${type.replace('-', ' ')}${value === undefined ? '' : ` ${value}`} (${of.join(', ')})`;
}
