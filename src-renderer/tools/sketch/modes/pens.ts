/** Each pen turns a few clicks into a shape, and says which of its points each click placed. */
import { cross2, distance2, normalize2, sub2, type Vec2 } from '../../../../src-kernel/math/vec2.ts';
import type { Figure } from '../../../../src-kernel/sketch/drawing/figures.ts';
import {
  arcThrough,
  rectangleShape,
  regularShape,
  slotShape,
  type Shape,
} from '../../../../src-kernel/sketch/drawing/shapes.ts';

export interface Stroke extends Shape {
  /** For each click, the reference of the point that it placed, or of the curve that passes through it. */
  readonly placed: readonly (string | undefined)[];
}

export interface Pen {
  /** Starts the ids of what it draws. */
  readonly kind: string;
  /** What to say before each click. */
  readonly prompts: readonly string[];
  /** Whether the next shape starts where this one ends. */
  readonly chains?: boolean;
  /** Whether its second click gives a radius, which then snaps to a round size. */
  readonly radial?: boolean;
  /** Whether it takes clicks until it is told to stop. */
  readonly endless?: boolean;
  /** Nothing while the points make no shape. */
  stroke(id: string, points: readonly Vec2[], sides: number): Stroke | undefined;
}

const single = (figure: Figure, ...placed: (string | undefined)[]): Stroke => ({
  figures: [figure],
  constraints: [],
  placed,
});
const straight = (id: string, from: Vec2, to: Vec2): Stroke =>
  single({ type: 'line', id, from, to }, `${id}:from`, `${id}:to`);

export const PENS = {
  point: {
    kind: 'point',
    prompts: ['Click to place a point.'],
    stroke: (id, [at]) => single({ type: 'point', id, at }, id),
  },
  line: {
    kind: 'line',
    prompts: ["Click the line's start.", 'Click its end. Escape stops.'],
    chains: true,
    stroke: (id, [from, to]) => to && straight(id, from, to),
  },
  rectangle: {
    kind: 'rectangle',
    prompts: ['Click a corner.', 'Click the opposite corner.'],
    stroke: (id, [a, b]) =>
      b && a[0] !== b[0] && a[1] !== b[1]
        ? { ...rectangleShape(id, a, b), placed: [`${id}.0:from`, `${id}.2:from`] }
        : undefined,
  },
  circle: {
    kind: 'circle',
    radial: true,
    prompts: ['Click the centre.', 'Click a point of the circle.'],
    stroke: (id, [center, rim]) =>
      rim && single({ type: 'circle', id, center, radius: distance2(center, rim) }, `${id}:center`, id),
  },
  arc: {
    kind: 'arc',
    prompts: ["Click the arc's start.", 'Click its end.', 'Click a point that it passes through.'],
    stroke(id, [start, end, through]) {
      if (!through) return end && straight(id, start, end);
      const arc = arcThrough(id, start, end, through);
      return (
        arc && single(arc, ...(arc.from === start ? ['from', 'to'] : ['to', 'from']).map((each) => `${id}:${each}`), id)
      );
    },
  },
  slot: {
    kind: 'slot',
    prompts: ['Click the centre of one end.', 'Click the centre of the other.', 'Click to give the width.'],
    stroke(id, [from, to, side]) {
      if (!side) return to && straight(id, from, to);
      const radius = Math.abs(cross2(normalize2(sub2(to, from)), sub2(side, from)));
      return radius > 0
        ? { ...slotShape(id, from, to, radius), placed: [`${id}.3:center`, `${id}.1:center`] }
        : undefined;
    },
  },
  polygon: {
    kind: 'polygon',
    prompts: ['Click the centre.', 'Click a corner.'],
    stroke: (id, [center, corner], sides) =>
      corner && { ...regularShape(id, center, corner, sides), placed: [`${id}:center`, `${id}.0:from`] },
  },
  spline: {
    kind: 'spline',
    prompts: ["Click the spline's start.", 'Click points for it to pass. Enter ends it, and its start closes it.'],
    endless: true,
    stroke(id, clicks) {
      const closed = clicks.length > 3 && distance2(clicks[0], clicks[clicks.length - 1]) === 0;
      const points = closed ? clicks.slice(0, -1) : clicks;
      return points.length > 1
        ? single({ type: 'spline', id, points, closed }, ...points.map((_, i) => `${id}:${i}`))
        : undefined;
    },
  },
} satisfies Record<string, Pen>;
