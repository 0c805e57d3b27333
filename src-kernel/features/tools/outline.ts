/** Closed outlines of lines and arcs in a plane, with their inside on the left. */
import { sumOf } from '../../math/collections.ts';
import { clamp } from '../../math/scalar.ts';
import { add2, cross2, distance2, dot2, lerp2, scale2, sub2, type Vec2 } from '../../math/vec2.ts';

export interface Segment {
  readonly from: Vec2;
  readonly to: Vec2;
  /** The angle through which it turns left, in radians: 0 for a line, and less than a full turn. */
  readonly sweep: number;
}

export type Outline = readonly Segment[];

const FACET_ANGLE = Math.PI / 16;

export const line = (from: Vec2, to: Vec2): Segment => ({ from, to, sweep: 0 });
const polygon = (corners: readonly Vec2[]): Segment[] =>
  corners.map((corner, i) => line(corner, corners[(i + 1) % corners.length]));
export const backwards = ({ from, to, sweep }: Segment): Segment => ({ from: to, to: from, sweep: 0 - sweep });

export function circle(radius: number): Outline {
  const half: Segment = { from: [radius, 0], to: [-radius, 0], sweep: Math.PI };
  return [half, { from: half.to, to: half.from, sweep: Math.PI }];
}

export function rotated([x, y]: Vec2, angle: number): Vec2 {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The unit direction of travel at the start (0) or the end (1). */
export function tangentOf({ from, to, sweep }: Segment, end: 0 | 1): Vec2 {
  return rotated(scale2(sub2(to, from), 1 / distance2(from, to)), (end - 0.5) * sweep);
}

export const radiusOf = ({ from, to, sweep }: Segment): number =>
  distance2(from, to) / (2 * Math.abs(Math.sin(sweep / 2)));

export function centreOf({ from, to, sweep }: Segment): Vec2 {
  const [x, y] = sub2(to, from);
  return add2(lerp2(from, to, 0.5), scale2([-y, x], 0.5 / Math.tan(sweep / 2)));
}

function pointAlong(segment: Segment, share: number): Vec2 {
  if (!segment.sweep || !share) return lerp2(segment.from, segment.to, share);
  const centre = centreOf(segment);
  return add2(centre, rotated(sub2(segment.from, centre), share * segment.sweep));
}

/** The corners of a polygon that follows the outline. */
export function cornersOf(outline: Outline): Vec2[] {
  return outline.flatMap((segment) => {
    const steps = Math.max(1, Math.ceil(Math.abs(segment.sweep) / FACET_ANGLE - 1e-6));
    return Array.from({ length: steps }, (_, i) => pointAlong(segment, i / steps));
  });
}

/** The signed area between an arc and its chord. */
const bulgeArea = (arc: Segment): number => (arc.sweep && radiusOf(arc) ** 2 * (arc.sweep - Math.sin(arc.sweep))) / 2;

export function outlineArea(outline: Outline): number {
  return sumOf(outline, (segment) => cross2(segment.from, segment.to) / 2 + bulgeArea(segment));
}

/** The integral of x over the inside: by Pappus, the volume that one radian about the y axis sweeps. */
export function outlineMoment(outline: Outline): number {
  return sumOf(outline, (segment) => {
    const { from, to, sweep } = segment;
    const underChord = (cross2(from, to) * (from[0] + to[0])) / 6;
    if (!sweep) return underChord;
    return underChord + bulgeArea(segment) * centreOf(segment)[0] + (distance2(from, to) ** 2 * (to[1] - from[1])) / 12;
  });
}

export function polygonContains(corners: readonly Vec2[], [x, y]: Vec2): boolean {
  let inside = false;
  for (let i = 0, a = corners[corners.length - 1]; i < corners.length; a = corners[i++]) {
    const b = corners[i];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) inside = !inside;
  }
  return inside;
}

export function distanceToSide(point: Vec2, from: Vec2, to: Vec2): number {
  const side = sub2(to, from);
  return distance2(point, lerp2(from, to, clamp(dot2(sub2(point, from), side) / (dot2(side, side) || 1), 0, 1)));
}

/** How far along each of two lines, in units of its direction, they meet. Not finite if they are parallel. */
export function meeting(a: Vec2, alongA: Vec2, b: Vec2, alongB: Vec2): Vec2 {
  const gap = sub2(b, a);
  const turn = cross2(alongA, alongB);
  return [cross2(gap, alongB) / turn, cross2(gap, alongA) / turn];
}

export function crossesItself(corners: readonly Vec2[]): boolean {
  const sides = polygon(corners);
  return sides.some((a, i) =>
    sides.some((b, j) => {
      if (j <= i + 1 || (i === 0 && j === sides.length - 1)) return false;
      return meeting(a.from, sub2(a.to, a.from), b.from, sub2(b.to, b.from)).every((t) => t > 1e-6 && t < 1 - 1e-6);
    }),
  );
}
