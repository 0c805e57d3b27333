/** Paths for the sweep to follow, from points or from the edges of a body. */
import type { Body, Edge, Vertex } from '../body/body.ts';
import { makeEdge } from '../body/entities.ts';
import { type Coedge, headOf, tailOf } from '../body/loops.ts';
import { Circle } from '../geometry/curves/circle.ts';
import { type Arc, distanceToArc, nearestOnArc, wholeArc } from '../geometry/intersect/arc.ts';
import { interpolateCurve } from '../geometry/spline/interpolate.ts';
import { append, minBy } from '../math/collections.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { toleranceAt } from '../math/tolerance.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import { straightArc } from './directors/affine.ts';

/** Lines from point to point, an arc from its start through a point to its end, or a spline through points. */
export interface Segment {
  readonly type: 'line' | 'arc' | 'spline';
  readonly points: readonly Vec3[];
}

const coincide = (a: Vec3, b: Vec3): boolean => distance(a, b) <= toleranceAt(a);

function arcsOf({ type, points }: Segment): Arc[] {
  if (type === 'line')
    return points.slice(1).map((point, i) => {
      if (coincide(point, points[i])) throw new KernelError('The path has the same point twice in a row.', point);
      return straightArc(points[i], point);
    });
  if (type === 'spline') {
    const closed = coincide(points[0], points[points.length - 1]);
    return [wholeArc(interpolateCurve(closed ? points.slice(0, -1) : points, closed))];
  }
  const circle = points.length === 3 ? Circle.through(points[0], points[1], points[2]) : undefined;
  if (!circle) throw new KernelError('An arc needs three points that are not in line.', points[0]);
  return [{ curve: circle, from: 0, to: circle.invert(points[2]) }];
}

export function pathThrough(segments: readonly Segment[]): Coedge[] {
  const edges = segments.flatMap((segment, i) =>
    arcsOf(segment).map(({ curve, from, to }, k) => makeEdge(`path${i + 1}.${k + 1}`, curve, from, to)),
  );
  return edges.map((edge) => ({ edge, forward: true }));
}

/** Orders edges into one path. It starts from its end nearest a point, or if it is closed, from its nearest place. */
export function pathAlong(edges: readonly Edge[], near: Vec3): Coedge[] {
  if (edges.length === 0) throw new KernelError('The path has no edges.');
  const leaving = new Map<Vertex | undefined, Coedge[]>();
  for (const edge of edges) {
    append(leaving, edge.start, { edge, forward: true });
    append(leaving, edge.end, { edge, forward: false });
  }
  for (const [vertex, coedges] of leaving)
    if (vertex && coedges.length > 2)
      throw new KernelError(`The path branches at ${describePlace(vertex.point)}.`, vertex.point);
  const ends = [...leaving.values()].filter((coedges) => coedges.length === 1).flat();
  const nearest = minBy(edges, (edge) => distanceToArc(edge, near)) ?? edges[0];
  const path = [minBy(ends, (end) => distance(tailOf(end)?.point ?? near, near)) ?? { edge: nearest, forward: true }];
  for (const coedge of path) {
    const next = headOf(coedge) && leaving.get(headOf(coedge))?.find(({ edge }) => edge !== coedge.edge);
    if (next && next.edge !== path[0].edge) path.push(next);
  }
  if (path.length < edges.length) throw new KernelError('The path is in several pieces: pick the edges of one.');
  return ends.length > 0 ? path : startedAt(path, near);
}

/** A closed path, begun at the place on its first edge that is nearest a point. */
function startedAt([{ edge }, ...rest]: readonly Coedge[], near: Vec3): Coedge[] {
  const t = nearestOnArc(edge, near);
  const cut = edge.curve.point(t);
  const part = (from: number, to: number, id = edge.id): Coedge => ({ edge: { ...edge, id, from, to }, forward: true });
  if (rest.length === 0 && edge.curve.period) return [part(t, t + edge.curve.period)];
  if (edge.start && coincide(cut, edge.start.point)) return [part(edge.from, edge.to), ...rest];
  if (edge.end && coincide(cut, edge.end.point)) return [...rest, part(edge.from, edge.to)];
  return [part(t, edge.to), ...rest, part(edge.from, t, `${edge.id}-last`)];
}

/** The edges, and those that continue them through vertices where no third edge meets. */
export function chainFrom(body: Body, edges: readonly Edge[]): Edge[] {
  const chain = new Set(edges);
  for (const { start, end } of chain)
    for (const meeting of [start, end].map((vertex) => (vertex ? body.edgesOf(vertex) : [])))
      if (meeting.length === 2) for (const edge of meeting) chain.add(edge);
  return [...chain];
}
