/**
 * A vertex has a p-vertex for each wire, each single-vertex loop and each fan of faces that meets there.
 * What a p-vertex holds are its *attachments*: edge ends, or the tagged p-edge of a single-vertex loop.
 */
import type { Complex } from '../complex.ts';
import {
  edgeOfEnd,
  faceOf,
  isIsolated,
  isWire,
  otherEnd,
  pFacesAround,
  pVertexAt,
  radialCycle,
  sidesOf,
} from './navigation.ts';
import { NONE, tagged } from './table.ts';

export function pVerticesOf(c: Complex, vertex: number): number[] {
  const all: number[] = [];
  for (let p = c.vertices.parent[vertex]; p > NONE; p = c.pVertices.next[p]) all.push(p);
  return all;
}

/** The attachments that the corners of faces connect to this one: the paper's EDGES-OF-PVERTEX. */
function fanOf(c: Complex, attachment: number): Set<number> {
  const fan = new Set([attachment]);
  if (attachment < NONE) return fan;
  const { child, next, previous } = c.pEdges;
  for (const end of fan)
    for (const pEdge of radialCycle(c, edgeOfEnd(end)))
      fan.add(child[pEdge] === end ? otherEnd(child[previous[pEdge]]) : child[next[pEdge]]);
  return fan;
}

const attachmentsOf = (c: Complex, pVertex: number): number[] => [...fanOf(c, c.pVertices.parent[pVertex])];

export const attachmentsAt = (c: Complex, vertex: number): number[] =>
  pVerticesOf(c, vertex).flatMap((pVertex) => attachmentsOf(c, pVertex));

export function pFacesOfPVertex(c: Complex, pVertex: number): number[] {
  return attachmentsOf(c, pVertex).flatMap((attachment) =>
    attachment < NONE ? sidesOf(c, faceOf(c, tagged(attachment))) : pFacesAround(c, edgeOfEnd(attachment)),
  );
}

export function pFacesAt(c: Complex, vertex: number): number[] {
  if (isIsolated(c, vertex)) return [tagged(c.vertices.parent[vertex])];
  return pVerticesOf(c, vertex).flatMap((pVertex) => pFacesOfPVertex(c, pVertex));
}

export function isOnShell(c: Complex, vertex: number, shell: number): boolean {
  const inShell = (pFace: number): boolean => c.pFaces.shell[pFace] === shell;
  if (isIsolated(c, vertex)) return inShell(tagged(c.vertices.parent[vertex]));
  for (let p = c.vertices.parent[vertex]; p !== NONE; p = c.pVertices.next[p]) {
    const parent = c.pVertices.parent[p];
    const wire = parent > NONE && isWire(c, edgeOfEnd(parent));
    if (wire ? inShell(tagged(c.edges.parent[edgeOfEnd(parent)])) : pFacesOfPVertex(c, p).some(inShell)) return true;
  }
  return false;
}

function assign(c: Complex, attachment: number, pVertex: number): void {
  if (attachment < NONE) c.pEdges.child[tagged(attachment)] = tagged(pVertex);
  else (attachment & 1 ? c.edges.end : c.edges.start)[edgeOfEnd(attachment)] = pVertex;
}

/** Gives a vertex, which must not be a single-vertex shell, a p-vertex that holds one attachment. */
export function addPVertex(c: Complex, vertex: number, attachment: number): number {
  const pVertex = c.pVertices.add();
  c.pVertices.vertex[pVertex] = vertex;
  c.pVertices.parent[pVertex] = attachment;
  c.pVertices.next[pVertex] = c.vertices.parent[vertex];
  c.vertices.parent[vertex] = pVertex;
  assign(c, attachment, pVertex);
  return pVertex;
}

export function removePVertex(c: Complex, pVertex: number): void {
  const { next } = c.pVertices;
  const vertex = c.pVertices.vertex[pVertex];
  let before = c.vertices.parent[vertex];
  if (before === pVertex) c.vertices.parent[vertex] = next[pVertex];
  else {
    while (next[before] !== pVertex) before = next[before];
    next[before] = next[pVertex];
  }
  c.pVertices.remove(pVertex);
}

/** A new corner of a face has joined two edge ends: their fans now share a p-vertex. */
export function joinFans(c: Complex, end: number, other: number): void {
  const kept = pVertexAt(c, end);
  const dropped = pVertexAt(c, other);
  if (kept === dropped) return;
  const { child, next, previous } = c.pEdges;
  const pending = [other];
  assign(c, other, kept);
  for (const moved of pending)
    for (const pEdge of radialCycle(c, edgeOfEnd(moved))) {
      const neighbour = child[pEdge] === moved ? otherEnd(child[previous[pEdge]]) : child[next[pEdge]];
      if (pVertexAt(c, neighbour) !== dropped) continue;
      assign(c, neighbour, kept);
      pending.push(neighbour);
    }
  removePVertex(c, dropped);
}

/** Replaces a vertex's p-vertices by those of the given attachments, after an edit that may have parted fans. */
export function regroup(c: Complex, vertex: number, attachments: Iterable<number>): void {
  for (const pVertex of pVerticesOf(c, vertex)) c.pVertices.remove(pVertex);
  c.vertices.parent[vertex] = NONE;
  const left = new Set(attachments);
  for (const first of left) {
    const pVertex = addPVertex(c, vertex, first);
    for (const attachment of fanOf(c, first)) {
      assign(c, attachment, pVertex);
      left.delete(attachment);
    }
  }
}
