/** Wires, and the edge with a free end, which may be a wire or lie in a face. */
import type { Edge } from '../../body/body.ts';
import { KernelError } from '../../math/error.ts';
import { type Complex, WIRE } from '../complex.ts';
import { cornerFor, cutOutEdge, editAttachments, layEdge } from '../structure/corners.ts';
import {
  faceOf,
  isWire,
  middleOf,
  pointOf,
  pVertexAt,
  radialCycle,
  regionOf,
  vertexAt,
} from '../structure/navigation.ts';
import { addPVertex, attachmentsAt, isOnShell, pFacesAt, removePVertex } from '../structure/p-vertices.ts';
import {
  addEdge,
  addVertex,
  claimCycle,
  endsOf,
  removeEdge,
  removeVertex,
  requireNew,
  requireRow,
  restateFace,
} from '../structure/records.ts';
import { addPFace, endIsolation, isolateIfBare, mergeShells, removePFace } from '../structure/shells.ts';
import { partedPiece, type Piece, splitShell } from '../structure/split-shell.ts';
import { NONE, tagged } from '../structure/table.ts';

/** MEV: an edge from a vertex to a new one, as a wire of a shell or inside a face. Returns the edge. */
export function makeEdgeVertex(c: Complex, parent: { shell: number } | { face: number }, shape: Edge): number {
  const { start, end } = shape;
  if (!start || !end || (c.find(start) === NONE) === (c.find(end) === NONE))
    throw new KernelError('The edge must run between a vertex of the body and a new one.');
  requireNew(c, shape);
  const forward = c.find(start) !== NONE;
  const root = c.handleOf(forward ? start : end);
  const withTip = (): [number, number] => (forward ? [root, addVertex(c, end)] : [addVertex(c, start), root]);
  if ('shell' in parent) {
    requireOnShell(c, root, parent.shell);
    return addWire(c, parent.shell, shape, withTip());
  }
  const corner = cornerFor(c, parent.face, root, shape, forward);
  const loop = c.pEdges.loop[corner];
  const edge = layEdge(c, shape, withTip(), forward ? [corner, NONE] : [NONE, corner]);
  claimCycle(c, loop, c.edges.parent[edge]);
  restateFace(c, parent.face);
  return edge;
}

/** KEV: removes an edge together with a vertex that nothing else holds. */
export function killEdgeVertex(c: Complex, edge: number, tip: number): void {
  requireRow(c.edges, edge, 'edge');
  const [start, end] = [vertexAt(c, 2 * edge), vertexAt(c, 2 * edge + 1)];
  const pEdges = radialCycle(c, edge);
  if ((tip !== start && tip !== end) || attachmentsAt(c, tip).length > 1 || pEdges.length > 2)
    throw new KernelError('The vertex is not a free end of the edge.', middleOf(c, edge));
  const root = tip === start ? end : start;
  if (isWire(c, edge)) isolateIfBare(c, root, removeWire(c, edge));
  else {
    const [face, loop] = [faceOf(c, pEdges[0]), c.pEdges.loop[pEdges[0]]];
    editAttachments(c, [start, end], (attachments) => {
      const corners = cutOutEdge(c, edge, attachments);
      claimCycle(c, loop, attachments.cornerOrLoneLoop(root, corners[root === start ? 0 : 1]));
    });
    restateFace(c, face);
  }
  removeVertex(c, tip);
}

/** MEC: a wire between two vertices of one shell, which closes a cycle. Returns the edge. */
export function makeEdgeCycle(c: Complex, shell: number, shape: Edge, seam = NONE): number {
  requireNew(c, shape);
  const ends = endsOf(c, shape, seam);
  for (const vertex of ends) requireOnShell(c, vertex, shell);
  c.cycles++;
  return addWire(c, shell, shape, ends);
}

/** KEC: removes a wire whose ends stay connected without it. */
export function killEdgeCycle(c: Complex, edge: number): void {
  if (pieceHeldBy(c, edge)) throw new KernelError('The wire is on no cycle.', middleOf(c, edge));
  const vertex = vertexAt(c, 2 * edge);
  isolateIfBare(c, vertex, removeWire(c, edge));
  c.cycles--;
}

/** MEKS: a wire from a vertex of one shell to a vertex of another in the same region. Returns the edge. */
export function makeEdgeKillShell(c: Complex, startShell: number, endShell: number, shape: Edge): number {
  requireNew(c, shape);
  const ends = endsOf(c, shape, NONE);
  requireOnShell(c, ends[0], startShell);
  requireOnShell(c, ends[1], endShell);
  if (startShell === endShell || c.shells.region[startShell] !== c.shells.region[endShell])
    throw new KernelError('The wire must join two shells of one region.', pointOf(c, ends[0]));
  return addWire(c, mergeShells(c, startShell, endShell), shape, ends);
}

/** KEMS: removes the only link between two parts of a shell. Returns the new shell. */
export function killEdgeMakeShell(c: Complex, edge: number): number {
  const piece = pieceHeldBy(c, edge);
  if (!piece) throw new KernelError('The wire is on a cycle, so its shell stays whole.', middleOf(c, edge));
  const ends = [vertexAt(c, 2 * edge), vertexAt(c, 2 * edge + 1)];
  const shell = removeWire(c, edge);
  const loose = splitShell(c, shell, piece);
  for (const vertex of ends) isolateIfBare(c, vertex, piece.has(vertex) ? loose : shell);
  return loose;
}

/** What would come loose from a wire's shell without the wire, if anything. */
export function pieceHeldBy(c: Complex, edge: number): Piece | undefined {
  requireRow(c.edges, edge, 'edge');
  if (!isWire(c, edge)) throw new KernelError('The edge bounds a face.', middleOf(c, edge));
  const pFace = tagged(c.edges.parent[edge]);
  return partedPiece(c, c.pFaces.shell[pFace], vertexAt(c, 2 * edge), vertexAt(c, 2 * edge + 1), pFace);
}

/** The shell of a region that a vertex is on, or NONE. */
export function shellAt(c: Complex, vertex: number, region: number): number {
  const pFace = pFacesAt(c, vertex).find((candidate) => regionOf(c, candidate) === region);
  return pFace === undefined ? NONE : c.pFaces.shell[pFace];
}

function requireOnShell(c: Complex, vertex: number, shell: number): void {
  if (!isOnShell(c, vertex, shell))
    throw new KernelError('The wire would pass through a face to reach its vertex.', pointOf(c, vertex));
}

function addWire(c: Complex, shell: number, shape: Edge, ends: readonly number[]): number {
  const edge = addEdge(c, shape);
  c.edges.parent[edge] = tagged(addPFace(c, shell, edge, WIRE));
  ends.forEach((vertex, i) => {
    endIsolation(c, vertex);
    addPVertex(c, vertex, 2 * edge + i);
  });
  return edge;
}

/** Returns the shell that the wire was in. */
function removeWire(c: Complex, edge: number): number {
  const pFace = tagged(c.edges.parent[edge]);
  const shell = c.pFaces.shell[pFace];
  removePVertex(c, pVertexAt(c, 2 * edge));
  removePVertex(c, pVertexAt(c, 2 * edge + 1));
  removePFace(c, pFace);
  removeEdge(c, edge);
  return shell;
}
