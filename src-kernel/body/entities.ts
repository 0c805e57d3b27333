import type { Curve } from '../geometry/curve.ts';
import { Line } from '../geometry/curves/line.ts';
import type { Surface } from '../geometry/surface.ts';
import { minBy } from '../math/collections.ts';
import { clamp, nearestTurn } from '../math/scalar.ts';
import { LINEAR_TOLERANCE, toleranceAt } from '../math/tolerance.ts';
import { distance, distanceSquared, negate, type Vec3 } from '../math/vec3.ts';
import type { Edge, EdgeUse, Face, Side, Vertex } from './body.ts';

export function makeVertex(id: string, point: Vec3, tolerance = toleranceAt(point)): Vertex {
  return { id, point, tolerance };
}

export function makeEdge(
  id: string,
  curve: Curve,
  from: number,
  to: number,
  start?: Vertex,
  end?: Vertex,
  tolerance = LINEAR_TOLERANCE,
): Edge {
  return { id, curve, from, to, start, end, tolerance };
}

export function straightEdge(id: string, start: Vertex, end: Vertex): Edge {
  return makeEdge(id, Line.through(start.point, end.point), 0, distance(start.point, end.point), start, end);
}

/** All of a closed curve, with no vertex. */
export function closedEdge(id: string, curve: Curve): Edge {
  return makeEdge(id, curve, curve.domain[0], curve.domain[1]);
}

/** Unless `rest` says otherwise, a solid's face whose normal is its surface's. */
export function makeFace(id: string, surface: Surface, uses: readonly EdgeUse[], rest?: Partial<Face>): Face {
  return { id, surface, uses, loneVertices: [], reversed: false, material: 'behind', ...rest };
}

export const oppositeSide = (side: Side): Side => (side === 'both' ? side : side === 'left' ? 'right' : 'left');

export const edgeMidpoint = ({ curve, from, to }: Edge): Vec3 => curve.point((from + to) / 2);

export const edgeLength = ({ curve, from, to }: Edge): number => curve.length(from, to);

/** The parameter, between the edge's ends, of its point nearest to `point`. */
export function nearestOnEdge({ curve, from, to }: Edge, point: Vec3): number {
  const t = nearestTurn(curve.invert(point), (from + to) / 2, curve.period);
  if (t >= from && t <= to) return t;
  // The curve is nearest outside the edge, so the edge is nearest at an end or in a dip of its own.
  const dips =
    curve.kind === 'spline' ? curve.breaks(from, to).map((at) => clamp(curve.invert(point, at), from, to)) : [];
  return minBy([from, to, ...dips], (at) => distanceSquared(curve.point(at), point)) ?? from;
}

export function distanceToEdge(edge: Edge, point: Vec3): number {
  return distance(point, edge.curve.point(nearestOnEdge(edge, point)));
}

/** The face's own normal at a point on it: on a solid's skin, the outward one. */
export function faceNormalAt({ surface, reversed }: Face, point: Vec3): Vec3 {
  const normal = surface.normalAt(point);
  return reversed ? negate(normal) : normal;
}
