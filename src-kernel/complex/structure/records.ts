/** Making and removing the records of vertices, edges and loops, and keeping their shapes in step with them. */
import type { Edge, EdgeUse, Face, Vertex } from '../../body/body.ts';
import { KernelError } from '../../math/error.ts';
import type { Complex } from '../complex.ts';
import { edgeOf, isForward, isLone, pEdgesIn, startVertexOf } from './navigation.ts';
import { append, ringFrom } from './rings.ts';
import { NONE, tagged } from './table.ts';

export function requireNew(c: Complex, ...shapes: (Vertex | Edge | Face)[]): void {
  const known = shapes.find((shape) => c.find(shape) !== NONE);
  if (known) throw new KernelError(`"${known.id}" is already part of the body.`);
}

export function requireRow(rows: { has(row: number): boolean }, row: number, kind: string): void {
  if (!rows.has(row)) throw new KernelError(`There is no such ${kind}.`);
}

/** The vertices at an edge's start and end. A seamless closed edge starts and ends at its `seam` vertex. */
export function endsOf(c: Complex, edge: Edge, seam: number): [number, number] {
  if (edge.start && edge.end) return [c.handleOf(edge.start), c.handleOf(edge.end)];
  requireRow(c.vertices, seam, 'seam vertex');
  return [seam, seam];
}

export function addVertex(c: Complex, shape: Vertex): number {
  const vertex = c.vertices.add();
  c.setShape(c.vertexShapes, vertex, shape);
  return vertex;
}

export function removeVertex(c: Complex, vertex: number): void {
  c.forget(c.vertexShapes, vertex);
  c.vertices.remove(vertex);
  c.islands = undefined;
}

export function addEdge(c: Complex, shape: Edge): number {
  const edge = c.edges.add();
  c.setShape(c.edgeShapes, edge, shape);
  return edge;
}

export function removeEdge(c: Complex, edge: number): void {
  c.forget(c.edgeShapes, edge);
  c.edges.remove(edge);
}

/** A p-edge in no loop or radial cycle yet. */
export function addPEdge(c: Complex, child: number): number {
  const pEdge = c.pEdges.add();
  c.pEdges.child[pEdge] = child;
  c.pEdges.radial[pEdge] = pEdge;
  return append(c.pEdges, NONE, pEdge);
}

/** The p-edge of a single-vertex loop, which waits for its p-vertex. */
export const addLonePEdge = (c: Complex): number => addPEdge(c, tagged(0));

/** Makes the ring through a p-edge the loop's cycle. */
export function claimCycle(c: Complex, loop: number, pEdge: number): void {
  c.loops.pEdge[loop] = pEdge;
  for (const member of ringFrom(c.pEdges.next, pEdge)) c.pEdges.loop[member] = loop;
}

export function enterFace(c: Complex, loop: number, face: number): void {
  c.loops.face[loop] = face;
  c.loops.next[loop] = c.faces.loop[face];
  c.faces.loop[face] = loop;
}

export function leaveFace(c: Complex, loop: number): void {
  const { next } = c.loops;
  const face = c.loops.face[loop];
  let before = c.faces.loop[face];
  if (before === loop) c.faces.loop[face] = next[loop];
  else {
    while (next[before] !== loop) before = next[before];
    next[before] = next[loop];
  }
}

export function addLoop(c: Complex, face: number, pEdge: number): number {
  const loop = c.loops.add();
  enterFace(c, loop, face);
  claimCycle(c, loop, pEdge);
  return loop;
}

export function removeLoop(c: Complex, loop: number): void {
  leaveFace(c, loop);
  c.loops.remove(loop);
}

/** The face on the surface of `like` that these p-edges bound. */
export function faceBoundedBy(c: Complex, pEdges: readonly number[], like: Face): Face {
  const uses = new Map<Edge, EdgeUse>();
  const loneVertices: Vertex[] = [];
  for (const pEdge of pEdges) {
    if (isLone(c, pEdge)) loneVertices.push(c.vertexShapes[startVertexOf(c, pEdge)]);
    else {
      const edge = c.edgeShapes[edgeOf(c, pEdge)];
      uses.set(edge, { edge, side: uses.has(edge) ? 'both' : isForward(c, pEdge) ? 'left' : 'right' });
    }
  }
  return {
    ...like,
    uses: [...uses.values()].filter(({ edge }) => !c.seams.has(edge)),
    loneVertices: loneVertices.filter((vertex) => !c.seams.has(vertex)),
  };
}

/** Brings a face's shape up to date with its loops. */
export function restateFace(c: Complex, face: number, like = c.faceShapes[face]): void {
  c.setShape(c.faceShapes, face, faceBoundedBy(c, pEdgesIn(c, face), like));
}
