/** Single steps through the structure, from which the queries and operators are composed. */
import { edgeMidpoint } from '../../body/entities.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { BACK, type Complex, FRONT, POINT, WIRE } from '../complex.ts';
import { ringFrom } from './rings.ts';
import { NONE, tagged } from './table.ts';

export const edgeOfEnd = (end: number): number => end >> 1;
export const otherEnd = (end: number): number => end ^ 1;
export const pVertexAt = (c: Complex, end: number): number => (end & 1 ? c.edges.end : c.edges.start)[end >> 1];
export const vertexAt = (c: Complex, end: number): number => c.pVertices.vertex[pVertexAt(c, end)];

export const isWire = (c: Complex, edge: number): boolean => c.edges.parent[edge] < NONE;
export const isIsolated = (c: Complex, vertex: number): boolean => c.vertices.parent[vertex] < NONE;
/** Whether a p-edge stands for the vertex of a single-vertex loop. */
export const isLone = (c: Complex, pEdge: number): boolean => c.pEdges.child[pEdge] < NONE;
export const isForward = (c: Complex, pEdge: number): boolean => (c.pEdges.child[pEdge] & 1) === 0;

export const kindOf = (c: Complex, pFace: number): number => c.pFaces.child[pFace] & 3;
export const childOf = (c: Complex, pFace: number): number => c.pFaces.child[pFace] >> 2;
export const isSide = (c: Complex, pFace: number): boolean => kindOf(c, pFace) <= BACK;
export const regionOf = (c: Complex, pFace: number): number => c.shells.region[c.pFaces.shell[pFace]];
export const sidesOf = (c: Complex, face: number): number[] => [c.faces.front[face], c.faces.back[face]];
export const mateOf = (c: Complex, pFace: number): number =>
  (kindOf(c, pFace) === FRONT ? c.faces.back : c.faces.front)[childOf(c, pFace)];

export const faceOf = (c: Complex, pEdge: number): number => c.loops.face[c.pEdges.loop[pEdge]];
export const edgeOf = (c: Complex, pEdge: number): number => edgeOfEnd(c.pEdges.child[pEdge]);

export function startVertexOf(c: Complex, pEdge: number): number {
  const child = c.pEdges.child[pEdge];
  return child < NONE ? c.pVertices.vertex[tagged(child)] : vertexAt(c, child);
}

export const shellsIn = (c: Complex, region: number): number[] => ringFrom(c.shells.next, c.regions.shell[region]);
export const pFacesIn = (c: Complex, shell: number): number[] => ringFrom(c.pFaces.next, c.shells.pFace[shell]);
export const loopCycle = (c: Complex, loop: number): number[] => ringFrom(c.pEdges.next, c.loops.pEdge[loop]);
export const radialCycle = (c: Complex, edge: number): number[] =>
  isWire(c, edge) ? [] : ringFrom(c.pEdges.radial, c.edges.parent[edge]);

export function loopsIn(c: Complex, face: number): number[] {
  const loops: number[] = [];
  for (let loop = c.faces.loop[face]; loop !== NONE; loop = c.loops.next[loop]) loops.push(loop);
  return loops;
}

export function pEdgesIn(c: Complex, face: number): number[] {
  const first = c.faces.loop[face];
  return c.loops.next[first] === NONE ? loopCycle(c, first) : loopsIn(c, face).flatMap((loop) => loopCycle(c, loop));
}

export function radialPrevious(c: Complex, pEdge: number): number {
  let before = pEdge;
  while (c.pEdges.radial[before] !== pEdge) before = c.pEdges.radial[before];
  return before;
}

/** The side of a p-edge's face that looks towards the next face of the radial cycle. */
const sideAfter = (c: Complex, pEdge: number): number =>
  (isForward(c, pEdge) ? c.faces.front : c.faces.back)[faceOf(c, pEdge)];

export const sideBefore = (c: Complex, pEdge: number): number =>
  (isForward(c, pEdge) ? c.faces.back : c.faces.front)[faceOf(c, pEdge)];

/** The p-faces that continue a side of a face across each of its edges. */
export function sidesAcross(c: Complex, side: number): number[] {
  if (!isSide(c, side)) return [];
  const front = kindOf(c, side) === FRONT;
  const across: number[] = [];
  for (const pEdge of pEdgesIn(c, childOf(c, side))) {
    if (isLone(c, pEdge)) continue;
    const looksOnward = isForward(c, pEdge) === front;
    across.push(looksOnward ? sideBefore(c, c.pEdges.radial[pEdge]) : sideAfter(c, radialPrevious(c, pEdge)));
  }
  return across;
}

export function pFacesAround(c: Complex, edge: number): number[] {
  if (isWire(c, edge)) return [tagged(c.edges.parent[edge])];
  return radialCycle(c, edge).flatMap((pEdge) => [sideBefore(c, pEdge), sideAfter(c, pEdge)]);
}

export function verticesOfPFace(c: Complex, pFace: number): number[] {
  const child = childOf(c, pFace);
  if (kindOf(c, pFace) === POINT) return [child];
  if (kindOf(c, pFace) === WIRE) return [vertexAt(c, 2 * child), vertexAt(c, 2 * child + 1)];
  return pEdgesIn(c, child).map((pEdge) => startVertexOf(c, pEdge));
}

export const pointOf = (c: Complex, vertex: number): Vec3 => c.vertexShapes[vertex].point;

export const middleOf = (c: Complex, edge: number): Vec3 => edgeMidpoint(c.edgeShapes[edge]);
