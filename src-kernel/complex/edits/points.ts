/** Adding and removing vertices: on an edge, in a face or in space. */
import type { Body, Edge, Vertex } from '../../body/body.ts';
import { makeVertex } from '../../body/entities.ts';
import { derivedId } from '../../body/identity.ts';
import { nearestOnArc } from '../../geometry/intersect/arc.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import { toleranceAt } from '../../math/tolerance.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Complex } from '../complex.ts';
import { entityAt } from '../locate.ts';
import { joinEdgesKillVertex, restateFacesOf, splitEdgeMakeVertex } from '../operators/split-edge.ts';
import { killVertexLoop, killVertexShell, makeVertexLoop, makeVertexShell } from '../operators/vertices.ts';
import { regionAt } from '../structure/enclosure.ts';
import { edgeOfEnd, isIsolated, loopsIn, otherEnd, vertexAt } from '../structure/navigation.ts';
import { attachmentsAt } from '../structure/p-vertices.ts';
import { restateFace } from '../structure/records.ts';
import { NONE, tagged } from '../structure/table.ts';
import { bodyOf } from '../to-body.ts';
import { editBody } from './edit-body.ts';

export function addPoint(body: Body, origin: string, point: Vec3): Body {
  const there = entityAt(body, point);
  if (there && 'point' in there) throw new KernelError(`There is a vertex at ${describePlace(point)} already.`, point);
  return editBody(body, 'The point', (c) => vertexFor(c, derivedId(origin, 'point'), point));
}

/** Splits an edge at its place nearest a point, or else a share of the way along its parameters. */
export function splitEdge(body: Body, origin: string, edge: Edge, at: Vec3 | number): Body {
  const t = typeof at === 'number' ? edge.from + at * (edge.to - edge.from) : nearestOnArc(edge, at);
  return editBody(body, 'The split', (c) => divideEdge(c, c.handleOf(edge), t, derivedId(origin, 'point', edge.id)));
}

/** Removes vertices. The two edges at one are joined, which they can be only if they continue one curve. */
export function removeVertices(body: Body, vertices: readonly Vertex[], action: string): Body {
  return editBody(body, action, (c) => {
    for (const vertex of new Set(vertices)) removeVertex(c, c.handleOf(vertex));
  });
}

/** The vertex at a point: the one that is there, or a new one in whatever the point lies on. */
export function vertexFor(c: Complex, id: string, point: Vec3): Vertex {
  const there = entityAt(bodyOf(c), point);
  if (!there) return c.vertexShapes[makeVertexShell(c, regionAt(c, point), makeVertex(id, point))];
  if ('point' in there) return there;
  if ('curve' in there) return divideEdge(c, c.handleOf(there), nearestOnArc(there, point), id);
  const foot = there.surface.point(...there.surface.invert(point));
  return c.vertexShapes[makeVertexLoop(c, c.handleOf(there), makeVertex(id, foot))];
}

/** A seamless closed edge stays whole: its seam vertex moves to the place and becomes a true one. */
function divideEdge(c: Complex, edge: number, t: number, id: string): Vertex {
  const whole = c.edgeShapes[edge];
  if (whole.start) return c.vertexShapes[vertexAt(c, 2 * splitEdgeMakeVertex(c, edge, t, id))];
  const point = whole.curve.point(t);
  const vertex = makeVertex(id, point, Math.max(whole.tolerance, toleranceAt(point)));
  c.setShape(c.vertexShapes, vertexAt(c, 2 * edge), vertex);
  c.setShape(c.edgeShapes, edge, { ...whole, from: t, to: t + whole.to - whole.from, start: vertex, end: vertex });
  restateFacesOf(c, edge);
  return vertex;
}

/** KVS, KVL or JEKV. A vertex that the structure cannot do without becomes a seam. */
export function removeVertex(c: Complex, vertex: number): void {
  if (isIsolated(c, vertex)) return killVertexShell(c, vertex);
  const [first, ...others] = attachmentsAt(c, vertex);
  if (first < NONE) {
    const loop = c.pEdges.loop[tagged(first)];
    const face = c.loops.face[loop];
    if (others.length > 0 || loopsIn(c, face).length > 1) return killVertexLoop(c, loop);
    c.seams.add(c.vertexShapes[vertex]);
    return restateFace(c, face);
  }
  const edge = edgeOfEnd(first);
  if (others.length === 1 && others[0] === otherEnd(first) && c.edgeShapes[edge].curve.period) {
    c.seams.add(c.vertexShapes[vertex]);
    c.setShape(c.edgeShapes, edge, { ...c.edgeShapes[edge], start: undefined, end: undefined });
    restateFacesOf(c, edge);
  } else joinEdgesKillVertex(c, vertex);
}
