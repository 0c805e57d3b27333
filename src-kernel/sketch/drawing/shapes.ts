/** Everyday shapes as figures, with the constraints that keep them those shapes. Their figures are `id.0`, `id.1` and so on. */
import { TAU } from '../../math/scalar.ts';
import {
  add2,
  cross2,
  distance2,
  dot2,
  leftOf,
  lerp2,
  normalize2,
  polar,
  scale2,
  sub2,
  type Vec2,
} from '../../math/vec2.ts';
import type { Constraint, Relation } from './constraints.ts';
import type { Figure } from './figures.ts';

export interface Shape {
  readonly figures: readonly Figure[];
  readonly constraints: readonly Constraint<never>[];
}

export const relate = (type: Relation, ...of: string[]): Constraint<never> => ({ type, of });

export function chainShape(id: string, points: readonly Vec2[], closed: boolean): Shape {
  const ends = closed ? [...points, points[0]] : points;
  const figures = ends.slice(1).map((to, i): Figure => ({ type: 'line', id: `${id}.${i}`, from: ends[i], to }));
  const joints = closed ? figures : figures.slice(0, -1);
  return {
    figures,
    constraints: joints.map((line, i) =>
      relate('coincident', `${line.id}:to`, `${figures[(i + 1) % figures.length].id}:from`),
    ),
  };
}

export function rectangleShape(id: string, [x0, y0]: Vec2, [x1, y1]: Vec2): Shape {
  const { figures, constraints } = chainShape(
    id,
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
    true,
  );
  return {
    figures,
    constraints: [...constraints, ...figures.map((line, i) => relate(i % 2 ? 'vertical' : 'horizontal', line.id))],
  };
}

/** Equal sides, with their corners on a construction circle whose id is `id`. */
export function regularShape(id: string, center: Vec2, corner: Vec2, sides: number): Shape {
  const [radius, [x, y]] = [distance2(center, corner), sub2(corner, center)];
  const corners = Array.from({ length: sides }, (_, i) => polar(center, radius, Math.atan2(y, x) + (TAU * i) / sides));
  const { figures, constraints } = chainShape(id, corners, true);
  return {
    figures: [...figures, { type: 'circle', id, center, radius, construction: true }],
    constraints: [
      ...constraints,
      ...figures.map((line) => relate('coincident', `${line.id}:from`, id)),
      ...figures.slice(1).map((line) => relate('equal', figures[0].id, line.id)),
    ],
  };
}

/** `id.3` is the round end about `from`, and `id.1` that about `to`. */
export function slotShape(id: string, from: Vec2, to: Vec2, radius: number): Shape {
  const left = scale2(leftOf(normalize2(sub2(to, from))), radius);
  const corners = [sub2(from, left), sub2(to, left), add2(to, left), add2(from, left)];
  const { figures, constraints } = chainShape(id, corners, true);
  return {
    figures: figures.map((line, i): Figure =>
      i % 2
        ? { type: 'arc', id: line.id, center: i === 1 ? to : from, from: corners[i], to: corners[(i + 1) % 4] }
        : line,
    ),
    constraints: [
      ...constraints,
      ...figures.map((each, i) => relate('tangent', each.id, `${id}.${(i + 1) % 4}`)),
      relate('equal', `${id}.1`, `${id}.3`),
    ],
  };
}

/** The arc between two points that passes a third. It runs counter-clockwise, so it may start at `end`. */
export function arcThrough(
  id: string,
  start: Vec2,
  end: Vec2,
  through: Vec2,
): Extract<Figure, { type: 'arc' }> | undefined {
  const [toStart, toEnd] = [sub2(start, through), sub2(end, through)];
  const reach = dot2(toStart, toEnd) / (2 * cross2(toStart, toEnd));
  if (!(Math.abs(reach) < 1e4)) return undefined;
  const center = add2(lerp2(start, end, 0.5), scale2(leftOf(sub2(end, start)), reach));
  const [from, to] = cross2(toStart, toEnd) < 0 ? [start, end] : [end, start];
  return { type: 'arc', id, center, from, to };
}
