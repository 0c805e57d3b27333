import { minBy } from '../../../src-kernel/math/collections.ts';
import { clamp } from '../../../src-kernel/math/scalar.ts';
import {
  add2,
  distance2,
  dot2,
  leftOf,
  lerp2,
  normalize2,
  scale2,
  shareAlong,
  sub2,
  type Vec2,
} from '../../../src-kernel/math/vec2.ts';
import { spanOf, type Relation } from '../../../src-kernel/sketch/drawing/constraints.ts';
import { curveOf } from '../../../src-kernel/sketch/drawing/figures.ts';
import { roundStep } from '../../state/units.ts';
import type { PlaneEvent } from '../../viewport/view.svelte.ts';
import type { Sketcher } from './sketcher.svelte.ts';

const REACH_PIXELS = 8;
const GRID_PIXELS = 4;

/** Where a click would land, and what would hold it there. */
export interface Snap {
  readonly at: Vec2;
  /** What the point is on. */
  readonly holds: readonly (readonly [Relation, string])[];
  /** How a line drawn to it lies: along an axis, or parallel or square to another line. */
  readonly bearing?: readonly [Relation, ...string[]];
}

interface Hit {
  readonly reference: string;
  readonly at: Vec2;
}

/** The point under the cursor, or else the curve. */
export function referenceAt(sketcher: Sketcher, event: PlaneEvent): string | undefined {
  return (pointAt(sketcher, event) ?? curvesAt(sketcher, event)[0])?.reference;
}

function pointAt({ figures }: Sketcher, { at, pixel }: PlaneEvent): Hit | undefined {
  // Of points in one place the last drawn wins, so that the origin does not hide what stands on it.
  const hits = [...figures.handles].reverse().map(([reference, place]) => ({ reference, at: place }));
  const nearest = minBy(hits, (hit) => Math.round(distance2(hit.at, at) / pixel));
  return nearest && distance2(nearest.at, at) <= REACH_PIXELS * pixel ? nearest : undefined;
}

/** Nearest first, with the axes last. */
export function curvesAt({ solved }: Sketcher, { at, pixel }: PlaneEvent): Hit[] {
  const drawn = (solved?.outlines ?? []).map(({ id, points }): Hit => {
    const feet = points.slice(1).map((to, i) => lerp2(points[i], to, clamp(shareAlong(points[i], to, at), 0, 1)));
    return { reference: id, at: minBy(feet, (foot) => distance2(foot, at)) ?? points[0] };
  });
  drawn.sort((a, b) => distance2(a.at, at) - distance2(b.at, at));
  const axes: Hit[] = [
    { reference: 'x-axis', at: [at[0], 0] },
    { reference: 'y-axis', at: [0, at[1]] },
  ];
  return [...drawn, ...axes].filter((hit) => distance2(hit.at, at) <= REACH_PIXELS * pixel);
}

/** With Shift held, nothing snaps. `from` is the start of the line being drawn, if any. */
export function snap(sketcher: Sketcher, event: PlaneEvent, from?: Snap): Snap {
  if (event.source.shiftKey) return { at: event.at, holds: [] };
  const { figures } = sketcher;
  const reach = REACH_PIXELS * event.pixel;
  const bearingTo = (at: Vec2, within: number): ReturnType<typeof bearingOf> =>
    from && bearingOf(sketcher, from, at, within);

  const point = pointAt(sketcher, event);
  if (point)
    return {
      at: point.at,
      holds: [['coincident', point.reference]],
      bearing: bearingTo(point.at, event.pixel / 2)?.rule,
    };
  const curves = curvesAt(sketcher, event).filter(({ reference }) =>
    ['line', 'round'].includes(figures.kindOf(reference) ?? ''),
  );
  for (const { reference } of curves) {
    if (figures.kindOf(reference) !== 'line' || reference.endsWith('-axis')) continue;
    const middle = lerp2(...spanOf([reference], figures), 0.5);
    if (distance2(middle, event.at) <= reach)
      return { at: middle, holds: [['midpoint', reference]], bearing: bearingTo(middle, event.pixel / 2)?.rule };
  }
  const holds = curves.slice(0, 2).map(({ reference }) => ['coincident', reference] as const);
  const [x, y] = curves[0]?.at ?? event.at;
  const onGrid: Vec2 =
    curves.length && !curves[0].reference.endsWith('-axis') ? [x, y] : [toGrid(x, event.pixel), toGrid(y, event.pixel)];
  const bearing = bearingTo(event.at, reach);
  if (!from || !bearing) return { at: onGrid, holds };
  return {
    at: add2(from.at, scale2(bearing.direction, dot2(sub2(onGrid, from.at), bearing.direction))),
    holds,
    bearing: bearing.rule,
  };
}

/** As `snap`, but a point that lands on nothing lies at a round distance from the centre. */
export function snapRadius(sketcher: Sketcher, event: PlaneEvent, center: Vec2): Snap {
  const snapped = snap(sketcher, event);
  if (event.source.shiftKey || snapped.holds.some(([, reference]) => !reference.endsWith('-axis'))) return snapped;
  return {
    at: add2(center, scale2(normalize2(sub2(event.at, center)), toGrid(distance2(event.at, center), event.pixel))),
    holds: [],
  };
}

function toGrid(length: number, pixel: number): number {
  const step = roundStep(GRID_PIXELS * pixel);
  return Number((Math.round(length / step) * step).toPrecision(12));
}

/** The telling direction, if any, from which a line to `at` strays by no more than `within`. */
function bearingOf(
  { figures }: Sketcher,
  from: Snap,
  at: Vec2,
  within: number,
): { direction: Vec2; rule: NonNullable<Snap['bearing']> } | undefined {
  const joined = from.holds.map(([, reference]) => curveOf(reference)).filter((id) => figures.kindOf(id) === 'line');
  const lines = figures.all.filter(({ type }) => type === 'line').slice(-12);
  const bearings = [
    { direction: [1, 0] as const, rule: ['horizontal'] as const },
    { direction: [0, 1] as const, rule: ['vertical'] as const },
    ...joined.map((id) => ({ direction: leftOf(normalize2(figures.run(id))), rule: ['perpendicular', id] as const })),
    ...lines.map(({ id }) => ({ direction: normalize2(figures.run(id)), rule: ['parallel', id] as const })),
  ];
  const run = sub2(at, from.at);
  return bearings.find(
    ({ direction }) => Math.abs(dot2(run, leftOf(direction))) <= Math.min(within, 0.1 * Math.abs(dot2(run, direction))),
  );
}
