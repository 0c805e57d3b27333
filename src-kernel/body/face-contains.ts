import { distanceToArc } from '../geometry/intersect/arc.ts';
import { domainAlong, openAxis, otherAxis, periodAlong, polesAlong, type Axis } from '../geometry/parameter-axes.ts';
import { boxContains } from '../math/box.ts';
import { minBy, sumOf } from '../math/collections.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { nearestTurn, type Interval } from '../math/scalar.ts';
import { toleranceAt } from '../math/tolerance.ts';
import { lerp2, type Vec2 } from '../math/vec2.ts';
import { addScaled, cross, distance, distanceSquared, dotAt, midpoint, type Vec3 } from '../math/vec3.ts';
import type { Edge, Face } from './body.ts';
import { edgeBounds } from './edge-bounds.ts';
import { stopBetween, traceEdge, type Stop } from './edge-trace.ts';
import { edgeLength, edgeMidpoint } from './entities.ts';

export type Location = 'inside' | 'outside' | 'boundary';

/** Where a face's boundary crosses a line of parameters, and whether the line, run forwards, leaves the face there. */
interface Crossing {
  readonly offset: number;
  readonly leaves: boolean;
}

const jet = new Float64Array(9);

/** Places a point of the face's surface. Within `tolerance` of an edge, or the edge's own, it is on the boundary. */
export function locateOnFace(face: Face, point: Vec3, tolerance = toleranceAt(point), uv?: Vec2): Location {
  if (face.uses.some(({ edge }) => touchesEdge(edge, point, tolerance))) return 'boundary';
  return faceContains(face, uv ?? face.surface.invert(point)) ? 'inside' : 'outside';
}

export function touchesEdge(edge: Edge, point: Vec3, tolerance: number): boolean {
  if (!boxContains(edgeBounds(edge), point, tolerance)) return false;
  if ([edge.start, edge.end].some((vertex) => vertex && distance(vertex.point, point) <= vertex.tolerance)) return true;
  return distanceToArc(edge, point) <= Math.max(tolerance, edge.tolerance);
}

/** Whether the face holds these parameters, by the true edges. On the boundary the answer may be either. */
export function faceContains(face: Face, uv: Vec2): boolean {
  const { surface } = face;
  const axis = openAxis(surface);
  const poles = polesAlong(surface, axis);
  if (face.uses.every(({ side }) => side === 'both')) return true;
  if (periodAlong(surface, axis) || poles.length === 2) return containsOnClosedLines(face, uv, axis);
  // Towards an end that is no pole, the line finishes outside the face.
  const forwards = poles[0]?.value !== domainAlong(surface, axis)[1];
  const passed = crossings(face, uv, axis).filter(({ offset }) => offset > 0 === forwards);
  return sumOf(passed, ({ leaves }) => (leaves === forwards ? 1 : -1)) > 0;
}

/** With no end that is sure to be outside, the nearest crossing decides. */
function containsOnClosedLines(face: Face, uv: Vec2, axis: Axis): boolean {
  const decide = (from: Vec2, along: Axis): boolean | undefined => {
    const nearest = minBy(crossings(face, from, along), ({ offset }) => Math.abs(offset));
    return nearest && nearest.leaves === nearest.offset > 0;
  };
  const direct = decide(uv, axis) ?? decide(uv, otherAxis(axis));
  if (direct !== undefined) return direct;
  // Nothing crosses the second line, so the point may slide along it until it is abreast of an edge.
  for (const { edge } of face.uses) {
    for (const run of traceEdge(edge, face.surface).runs) {
      for (let i = 1; i < run.length; i++) {
        const [u, v] = lerp2(run[i - 1].uv, run[i].uv, 0.5);
        const answer = decide(axis ? [u, uv[1]] : [uv[0], v], axis);
        if (answer !== undefined) return answer;
      }
    }
  }
  return false;
}

/** The crossings of the line through `uv` along an axis. They are exact near that point, and rough far from it. */
function crossings({ surface, uses }: Face, uv: Vec2, axis: Axis): Crossing[] {
  const across = otherAxis(axis);
  const period = periodAlong(surface, across);
  surface.evaluate(uv[0], uv[1], 1, jet);
  const point: Vec3 = [jet[0], jet[1], jet[2]];
  // Parts are full of vertices exactly in line, so the line is moved aside by less than the tolerance.
  const speed = Math.sqrt(dotAt(jet, 3 + 3 * across, 3 + 3 * across));
  const level = uv[across] + Math.min((0.0731 * toleranceAt(point)) / speed, 0.0173 * (period || 0.01));
  const spansLevel = ([low, high]: Interval): boolean =>
    Math.abs(nearestTurn(level, (low + high) / 2, period) - (low + high) / 2) <= (high - low) / 2;

  const found: Crossing[] = [];
  for (const { edge, side } of uses) {
    if (side === 'both') continue;
    const curved = edge.curve.kind !== 'line' || surface.kind !== 'plane';
    const visit = (a: Stop, b: Stop, depth: number): void => {
      const near =
        curved && distanceSquared(point, midpoint(a.point, b.point)) < 0.6 * distanceSquared(a.point, b.point);
      if (near && depth < 30) {
        const middle = stopBetween(edge, surface, a, b, (a.t + b.t) / 2);
        visit(a, middle, depth + 1);
        return visit(middle, b, depth + 1);
      }
      const line = nearestTurn(level, (a.uv[across] + b.uv[across]) / 2, period);
      const rises = a.uv[across] <= line;
      if (rises === b.uv[across] <= line) return;
      const at = a.uv[axis] + ((b.uv[axis] - a.uv[axis]) * (line - a.uv[across])) / (b.uv[across] - a.uv[across]);
      const offset = nearestTurn(at, uv[axis], periodAlong(surface, axis)) - uv[axis];
      // Left of a path that rises in v is lesser u, and left of one that rises in u is greater v.
      found.push({ offset, leaves: (rises === (side === 'left')) === (axis === 0) });
    };
    const { runs, extents } = traceEdge(edge, surface);
    const nearEdge = curved && (surface.kind !== 'plane' || boxContains(edgeBounds(edge), point));
    runs.forEach((run, r) => {
      if (nearEdge || spansLevel(extents[r][across])) for (let i = 1; i < run.length; i++) visit(run[i - 1], run[i], 0);
    });
  }
  return found;
}

/** Parameters inside the face and well clear of its edges. Each `variant` gives another point. */
export function interiorParameters(face: Face, variant = 0): Vec2 {
  const { surface, uses } = face;
  const share = 0.15 + 0.7 * ((0.4142 + 0.618 * variant) % 1);
  if (!uses.length) {
    const [[u0, u1], [v0, v1]] = [surface.uDomain, surface.vDomain];
    return [u0 + share * (u1 - u0), v0 + (0.2 + 0.7 * share) * (v1 - v0)];
  }
  const starts = Array.from({ length: Math.min(4, uses.length) }, (_, i) => {
    const { edge, side } = uses[(variant + Math.floor((i * uses.length) / Math.min(4, uses.length))) % uses.length];
    const t = edge.from + share * (edge.to - edge.from);
    const point = edge.curve.point(t);
    const uv = surface.invert(point);
    return {
      point,
      uv,
      inward: cross(surface.normal(...uv), edge.curve.tangent(t)),
      sign: side === 'right' ? -1 : 1,
      edge,
    };
  });
  const longest = Math.max(...starts.map(({ edge }) => edgeLength(edge)));
  // Steps in from an edge, by less and less, until it lands clear. In a sliver, clear of the tolerances is too much to ask.
  for (const wantsClearance of [true, false]) {
    for (let step = 0.31 * longest; step > 0.1 * toleranceAt(starts[0].point); step /= 3) {
      for (const { point, uv, inward, sign } of starts) {
        const found = surface.invert(addScaled(point, inward, sign * step), uv);
        // A step that overshoots an apex lands on it, where there is no normal.
        if (surface.poles.some(({ axis, value }) => found[axis === 'u' ? 0 : 1] === value)) continue;
        const clear = (): boolean => !uses.some(({ edge }) => touchesEdge(edge, surface.point(...found), step / 4));
        if (faceContains(face, found) && (!wantsClearance || clear())) return found;
      }
    }
  }
  const place = edgeMidpoint(uses[0].edge);
  throw new KernelError(`Face ${face.id} has no inside near ${describePlace(place)}.`, place);
}

export const interiorPoint = (face: Face, variant = 0): Vec3 =>
  face.surface.point(...interiorParameters(face, variant));
