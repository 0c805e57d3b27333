/** Vertices that stand alone, in a region or in a face. */
import type { Vertex } from '../../body/body.ts';
import { KernelError } from '../../math/error.ts';
import type { Complex } from '../complex.ts';
import { isIsolated, isLone, loopsIn, pointOf, startVertexOf } from '../structure/navigation.ts';
import { addPVertex, pVerticesOf } from '../structure/p-vertices.ts';
import {
  addLonePEdge,
  addLoop,
  addVertex,
  removeLoop,
  removeVertex,
  requireNew,
  requireRow,
  restateFace,
} from '../structure/records.ts';
import { addShell, endIsolation, isolateIfBare, removeShell } from '../structure/shells.ts';
import { tagged } from '../structure/table.ts';

/** MVS: a vertex as a void shell of a region. Returns the vertex. */
export function makeVertexShell(c: Complex, region: number, shape: Vertex): number {
  requireRow(c.regions, region, 'region');
  requireNew(c, shape);
  const vertex = addVertex(c, shape);
  isolateIfBare(c, vertex, addShell(c, region));
  c.islands = undefined;
  return vertex;
}

/** KVS: removes a vertex that is a shell by itself. */
export function killVertexShell(c: Complex, vertex: number): void {
  requireRow(c.vertices, vertex, 'vertex');
  if (!isIsolated(c, vertex)) throw new KernelError('The vertex is part of an edge or a face.', pointOf(c, vertex));
  const shell = c.pFaces.shell[tagged(c.vertices.parent[vertex])];
  endIsolation(c, vertex);
  removeShell(c, shell);
  removeVertex(c, vertex);
}

/** MVL: a vertex as a hole loop of a face. Returns the vertex. */
export function makeVertexLoop(c: Complex, face: number, shape: Vertex): number {
  requireRow(c.faces, face, 'face');
  requireNew(c, shape);
  const vertex = addVertex(c, shape);
  const pEdge = addLonePEdge(c);
  addLoop(c, face, pEdge);
  addPVertex(c, vertex, tagged(pEdge));
  restateFace(c, face);
  return vertex;
}

/** KVL: removes a vertex that is a hole loop by itself, and nothing more. */
export function killVertexLoop(c: Complex, loop: number): void {
  requireRow(c.loops, loop, 'loop');
  const pEdge = c.loops.pEdge[loop];
  const face = c.loops.face[loop];
  const vertex = startVertexOf(c, pEdge);
  const pVertices = pVerticesOf(c, vertex);
  if (!isLone(c, pEdge) || pVertices.length > 1)
    throw new KernelError('The vertex is part of an edge or of another face.', pointOf(c, vertex));
  if (loopsIn(c, face).length === 1) throw new KernelError('A face cannot lose its only loop.', pointOf(c, vertex));
  c.pVertices.remove(pVertices[0]);
  c.pEdges.remove(pEdge);
  removeLoop(c, loop);
  removeVertex(c, vertex);
  restateFace(c, face);
}
