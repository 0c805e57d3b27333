import { distanceToArc } from '../geometry/intersect/arc.ts';
import { domainAlong, openAxis, otherAxis, periodAlong, polesAlong, type Axis } from '../geometry/parameter-axes.ts';
import type { Surface } from '../geometry/surface.ts';
import { boxContains } from '../math/box.ts';
import { minBy, sumOf } from '../math/collections.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { memoize } from '../math/memo.ts';
import { nearestTurn } from '../math/scalar.ts';
import { toleranceAt } from '../math/tolerance.ts';
import { lerp2, type Vec2 } from '../math/vec2.ts';
import { addScaled, cross, distance, dotAt, type Vec3 } from '../math/vec3.ts';
import type { Edge, Face } from './body.ts';
import { edgeBounds } from './edge-bounds.ts';
import { traceEdge } from './edge-trace.ts';
import { edgeLength, edgeMidpoint } from './entities.ts';
import { Scanner } from './scan-line.ts';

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
  const beside: Vec2 = [levelBeside(surface, uv, 0), levelBeside(surface, uv, 1)];
  if (periodAlong(surface, axis) || poles.length === 2) return containsOnClosedLines(face, beside, axis);
  // Towards an end that is no pole, the line finishes outside the face.
  const forwards = poles[0]?.value !== domainAlong(surface, axis)[1];
  const passed = crossings(face, beside, axis).filter(({ offset }) => offset > 0 === forwards);
  return sumOf(passed, ({ leaves }) => (leaves === forwards ? 1 : -1)) > 0;
}

/** With no end that is sure to be outside, the nearest crossing decides. */
function containsOnClosedLines(face: Face, beside: Vec2, axis: Axis): boolean {
  const direct = insideByNearest(face, beside, axis) ?? insideByNearest(face, beside, otherAxis(axis));
  if (direct !== undefined) return direct;
  // Nothing crosses the second line, so the point may slide along it to where an edge runs most squarely across the first.
  const across = otherAxis(axis);
  const runs = face.uses.flatMap(({ edge, side }) => (side === 'both' ? [] : traceEdge(edge, face.surface).runs));
  const steps = runs.flatMap((run) => run.slice(1).map((stop, i) => [run[i].uv, stop.uv]));
  const [from, to] = minBy(steps, ([a, b]) => -Math.abs(b[across] - a[across])) ?? steps[0];
  const [u, v] = lerp2(from, to, 0.4137);
  return insideByNearest(face, axis ? [u, beside[1]] : [beside[0], v], axis) ?? false;
}

function insideByNearest(face: Face, uv: Vec2, axis: Axis): boolean | undefined {
  const found = crossings(face, uv, axis)
    .map(({ offset, leaves }) => ({ offset, vote: leaves === offset > 0 ? 1 : -1 }))
    .sort((a, b) => Math.abs(a.offset) - Math.abs(b.offset));
  // Where edges touch, their crossings have no order and cancel.
  for (const { offset } of found) {
    const votes = sumOf(found, (other) =>
      Math.abs(other.offset - offset) <= 1e-6 * Math.abs(offset) ? other.vote : 0,
    );
    if (votes) return votes > 0;
  }
  return undefined;
}

/** Parts are full of vertices exactly in line, so a line is moved aside by less than the tolerance. */
function levelBeside(surface: Surface, uv: Vec2, across: Axis): number {
  surface.evaluate(uv[0], uv[1], 1, jet);
  const speed = Math.sqrt(dotAt(jet, 3 + 3 * across, 3 + 3 * across));
  const aside = (0.0731 * toleranceAt([jet[0], jet[1], jet[2]])) / speed;
  return uv[across] + Math.min(aside, 0.0173 * (periodAlong(surface, across) || 0.01));
}

/** Of the edges that have the face on one side only. */
const scannersOf = memoize(({ surface, uses }: Face) => {
  const sides = new Map(uses.filter(({ side }) => side !== 'both').map(({ edge, side }) => [edge, side]));
  return { sides, scanners: ([0, 1] as const).map((axis) => new Scanner(surface, [...sides.keys()], axis)) };
});

/** Of the line through `uv` along an axis. */
function crossings(face: Face, uv: Vec2, axis: Axis): Crossing[] {
  const { sides, scanners } = scannersOf(face);
  return scanners[axis].crossings(uv[otherAxis(axis)]).map(({ edge, at, entersLeft }) => ({
    offset: nearestTurn(at, uv[axis], periodAlong(face.surface, axis)) - uv[axis],
    leaves: entersLeft !== (sides.get(edge) === 'left'),
  }));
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
