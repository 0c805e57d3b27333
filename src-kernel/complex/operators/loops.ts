/** Edges with faces on both sides, which split or join faces and loops. */
import type { Edge } from '../../body/body.ts';
import { KernelError } from '../../math/error.ts';
import { dot } from '../../math/vec3.ts';
import { BACK, type Complex, FRONT } from '../complex.ts';
import { cornerFor, cutOutEdge, editAttachments, layEdge } from '../structure/corners.ts';
import { removeFaceRecord } from '../structure/link-face.ts';
import {
  faceOf,
  isForward,
  isLone,
  loopsIn,
  middleOf,
  otherEnd,
  pEdgesIn,
  radialCycle,
  vertexAt,
} from '../structure/navigation.ts';
import {
  addLoop,
  claimCycle,
  endsOf,
  enterFace,
  leaveFace,
  removeLoop,
  requireNew,
  requireRow,
  restateFace,
} from '../structure/records.ts';
import { addPFace } from '../structure/shells.ts';
import { isLeftOfLoop, sharesSurface } from '../structure/surface-questions.ts';
import { NONE } from '../structure/table.ts';

function cornersFor(c: Complex, face: number, shape: Edge, ends: readonly number[]): number[] {
  requireNew(c, shape);
  return ends.map((vertex, i) => cornerFor(c, face, vertex, shape, i === 0));
}

/** MEF: an edge between two vertices of one loop. The face on its right is new, has the id given, and is returned. */
export function makeEdgeFace(c: Complex, face: number, shape: Edge, id: string, seam = NONE): number {
  const ends = endsOf(c, shape, seam);
  const corners = cornersFor(c, face, shape, ends);
  const loop = c.pEdges.loop[corners[0]];
  if (loop !== c.pEdges.loop[corners[1]])
    throw new KernelError('The edge joins two loops, so it splits no face.', shape.end?.point);
  const [left, right] = radialCycle(c, layEdge(c, shape, ends, corners));
  claimCycle(c, loop, left);

  const piece = c.faces.add();
  c.faces.front[piece] = addPFace(c, c.pFaces.shell[c.faces.front[face]], piece, FRONT);
  c.faces.back[piece] = addPFace(c, c.pFaces.shell[c.faces.back[face]], piece, BACK);
  const pieceLoop = addLoop(c, piece, right);
  const like = c.faceShapes[face];
  for (const hole of loopsIn(c, face)) {
    if (hole === loop || !isLeftOfLoop(c, hole, pieceLoop, like)) continue;
    leaveFace(c, hole);
    enterFace(c, hole, piece);
  }
  restateFace(c, face);
  restateFace(c, piece, { ...like, id });
  return piece;
}

/** KEF: removes the edge between two faces of one surface, and with it the face `dropped`. */
export function killEdgeFace(c: Complex, edge: number, dropped: number): void {
  const [inKept, inDropped] = pairAround(c, edge).sort((a) => (faceOf(c, a) === dropped ? 1 : -1));
  const kept = faceOf(c, inKept);
  if (kept === dropped || faceOf(c, inDropped) !== dropped)
    throw new KernelError('The edge does not lie between this face and another.', middleOf(c, edge));
  const [keptNormal, droppedNormal] = [kept, dropped].map((f) => c.faceShapes[f].surface.normalAt(middleOf(c, edge)));
  const opposed = isForward(c, inKept) === isForward(c, inDropped);
  if (!sharesSurface(c.faceShapes[kept], c.faceShapes[dropped]) || opposed !== dot(keptNormal, droppedNormal) < 0)
    throw new KernelError('The two faces do not continue one surface.', middleOf(c, edge));

  if (opposed) reverseLoops(c, dropped);
  const [loop, droppedLoop] = [c.pEdges.loop[inKept], c.pEdges.loop[inDropped]];
  const vertex = vertexAt(c, 2 * edge);
  editAttachments(c, [vertex, vertexAt(c, 2 * edge + 1)], (attachments) => {
    claimCycle(c, loop, attachments.cornerOrLoneLoop(vertex, Math.max(...cutOutEdge(c, edge, attachments))));
  });
  removeLoop(c, droppedLoop);
  for (const hole of loopsIn(c, dropped)) enterFace(c, hole, kept);
  removeFaceRecord(c, dropped);
  restateFace(c, kept);
}

/** MEKL: an edge from one loop of a face to another. Returns the edge. */
export function makeEdgeKillLoop(c: Complex, face: number, shape: Edge): number {
  const ends = endsOf(c, shape, NONE);
  const corners = cornersFor(c, face, shape, ends);
  const [kept, dropped] = corners.map((corner) => c.pEdges.loop[corner]);
  if (kept === dropped) throw new KernelError('Both ends of the edge are on one loop.', shape.end?.point);
  const edge = layEdge(c, shape, ends, corners);
  removeLoop(c, dropped);
  claimCycle(c, kept, c.edges.parent[edge]);
  restateFace(c, face);
  return edge;
}

/** KEML: removes an edge that one loop passes twice. Returns the new loop, which is the one at the edge's end. */
export function killEdgeMakeLoop(c: Complex, edge: number): number {
  const [loop, otherLoop] = pairAround(c, edge).map((pEdge) => c.pEdges.loop[pEdge]);
  if (loop !== otherLoop) throw new KernelError('The edge lies between two loops.', middleOf(c, edge));
  const face = c.loops.face[loop];
  const [start, end] = [vertexAt(c, 2 * edge), vertexAt(c, 2 * edge + 1)];
  let hole = NONE;
  editAttachments(c, [start, end], (attachments) => {
    const corners = cutOutEdge(c, edge, attachments);
    claimCycle(c, loop, attachments.cornerOrLoneLoop(start, corners[0]));
    hole = addLoop(c, face, attachments.cornerOrLoneLoop(end, corners[1]));
  });
  restateFace(c, face);
  return hole;
}

function pairAround(c: Complex, edge: number): number[] {
  requireRow(c.edges, edge, 'edge');
  const pEdges = radialCycle(c, edge);
  if (pEdges.length !== 2) throw new KernelError('The edge must have exactly two sides.', middleOf(c, edge));
  return pEdges;
}

/** Makes a face's loops run as they would on its surface turned over. */
function reverseLoops(c: Complex, face: number): void {
  const { child, next, previous } = c.pEdges;
  for (const pEdge of pEdgesIn(c, face)) {
    if (!isLone(c, pEdge)) child[pEdge] = otherEnd(child[pEdge]);
    [next[pEdge], previous[pEdge]] = [previous[pEdge], next[pEdge]];
  }
}
