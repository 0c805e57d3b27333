import type { Body, Edge, Face, Vertex } from '../body/body.ts';
import { edgeBounds } from '../body/edge-bounds.ts';
import { distanceToArc } from '../geometry/intersect/arc.ts';
import { locateOnFace } from '../body/face-contains.ts';
import { facesAt } from '../cells/containment.ts';
import { BoxTree } from '../math/box-tree.ts';
import { type Box, growBox } from '../math/box.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { memoize } from '../math/memo.ts';
import { distance, type Vec3 } from '../math/vec3.ts';

/** A point that names an entity is written by a person, to about this many millimetres. */
const REACH = 1e-3;

const edgeTree = memoize((body: Body) => new BoxTree(body.edges.map(edgeBounds)));
const vertexTree = memoize((body: Body) => new BoxTree(body.vertices.map(({ point }) => ({ min: point, max: point }))));

const around = (point: Vec3): Box => growBox({ min: point, max: point }, REACH);

function theOnly<Entity>(found: readonly Entity[], kind: string, point: Vec3): Entity {
  if (found.length === 1) return found[0];
  const fault = found.length === 0 ? `There is no ${kind}` : `There is more than one ${kind}`;
  throw new KernelError(`${fault} at ${describePlace(point)}.`, point);
}

/** Those as near as the nearest, if that is within reach. */
function nearest<Entity>(candidates: readonly Entity[], gapTo: (entity: Entity) => number): Entity[] {
  const gaps = candidates.map(gapTo);
  const least = Math.min(REACH, ...gaps);
  return candidates.filter((_, i) => gaps[i] <= least + 1e-9);
}

export function faceAt(body: Body, point: Vec3): Face {
  const touching = facesAt(body, point, REACH);
  const holding = touching.length > 1 ? touching.filter((face) => locateOnFace(face, point) === 'inside') : [];
  return theOnly(
    holding.length > 0 ? nearest(holding, (face) => face.surface.distanceTo(point)) : touching,
    'face',
    point,
  );
}

function edgesAt(body: Body, point: Vec3): Edge[] {
  const near = edgeTree(body)
    .overlapping(around(point))
    .map((i) => body.edges[i]);
  return nearest(near, (edge) => distanceToArc(edge, point));
}

function verticesAt(body: Body, point: Vec3): Vertex[] {
  const near = vertexTree(body)
    .overlapping(around(point))
    .map((i) => body.vertices[i]);
  return nearest(near, (vertex) => distance(vertex.point, point));
}

export const edgeAt = (body: Body, point: Vec3): Edge => theOnly(edgesAt(body, point), 'edge', point);
export const vertexAt = (body: Body, point: Vec3): Vertex => theOnly(verticesAt(body, point), 'vertex', point);

/** What a point lies on: a vertex before an edge, and an edge before a face. */
export function entityAt(body: Body, point: Vec3): Face | Edge | Vertex | undefined {
  return verticesAt(body, point).at(0) ?? edgesAt(body, point).at(0) ?? facesAt(body, point, REACH).at(0);
}
