/** Vertices that lie along an edge. */
import type { Edge } from '../../body/body.ts';
import { makeVertex } from '../../body/entities.ts';
import { pieceId } from '../../body/identity.ts';
import { KernelError } from '../../math/error.ts';
import { nearestTurn, subdivide } from '../../math/scalar.ts';
import { toleranceAt } from '../../math/tolerance.ts';
import { distance } from '../../math/vec3.ts';
import { type Complex, WIRE } from '../complex.ts';
import { editAttachments } from '../structure/corners.ts';
import {
  edgeOf,
  edgeOfEnd,
  faceOf,
  isForward,
  isWire,
  middleOf,
  otherEnd,
  pointOf,
  radialCycle,
  vertexAt,
} from '../structure/navigation.ts';
import { attachmentsAt } from '../structure/p-vertices.ts';
import {
  addEdge,
  addPEdge,
  addVertex,
  removeEdge,
  removeVertex,
  requireRow,
  restateFace,
} from '../structure/records.ts';
import { splice, withdraw } from '../structure/rings.ts';
import { addPFace, removePFace } from '../structure/shells.ts';
import { NONE, tagged } from '../structure/table.ts';

/** SEMV: splits an edge at a parameter. The edge keeps its first part; returns the second, which the vertex starts. */
export function splitEdgeMakeVertex(c: Complex, edge: number, t: number, vertexId: string): number {
  requireRow(c.edges, edge, 'edge');
  const whole = c.edgeShapes[edge];
  const point = whole.curve.point(t);
  const ends = [whole.start, whole.end];
  if (!(t > whole.from && t < whole.to) || ends.some((end) => !end || distance(end.point, point) <= end.tolerance))
    throw new KernelError('An edge can be split only between its two vertices.', point);

  const shape = makeVertex(vertexId, point, Math.max(whole.tolerance, toleranceAt(point)));
  const [vertex, far] = [addVertex(c, shape), vertexAt(c, 2 * edge + 1)];
  const second = addEdge(c, { ...whole, id: pieceId(whole.id, 'after', vertexId), from: t, start: shape });
  c.setShape(c.edgeShapes, edge, { ...whole, id: pieceId(whole.id, 'before', vertexId), to: t, end: shape });
  editAttachments(c, [vertex, far], (attachments) => {
    attachments.remove(far, 2 * edge + 1);
    attachments.add(far, 2 * second + 1);
    attachments.add(vertex, 2 * edge + 1);
    attachments.add(vertex, 2 * second);
    if (isWire(c, edge)) {
      const shell = c.pFaces.shell[tagged(c.edges.parent[edge])];
      c.edges.parent[second] = tagged(addPFace(c, shell, second, WIRE));
    } else continueRadialCycle(c, edge, second);
  });
  restateFacesOf(c, edge);
  return second;
}

/** Gives the second part of a split edge a p-edge beside each of the first's. */
function continueRadialCycle(c: Complex, first: number, second: number): void {
  const pEdges = radialCycle(c, first).map((beside) => {
    const forward = isForward(c, beside);
    const pEdge = addPEdge(c, 2 * second + (forward ? 0 : 1));
    c.pEdges.loop[pEdge] = c.pEdges.loop[beside];
    splice(c.pEdges, forward ? c.pEdges.next[beside] : beside, pEdge);
    return pEdge;
  });
  pEdges.forEach((pEdge, i) => (c.pEdges.radial[pEdge] = pEdges[(i + 1) % pEdges.length]));
  c.edges.parent[second] = pEdges[0];
}

/** JEKV: joins the two edges at a vertex, where one continues the other's curve and faces. Returns the edge. */
export function joinEdgesKillVertex(c: Complex, vertex: number): number {
  requireRow(c.vertices, vertex, 'vertex');
  // An edge that ends here is the one to keep, so that this undoes a split.
  const ends = attachmentsAt(c, vertex).sort((a, b) => (b & 1) - (a & 1));
  const [kept, dropped] = ends.map(edgeOfEnd);
  if (ends.length !== 2 || ends.some((end) => end < NONE) || kept === dropped || !passesThrough(c, ends))
    throw new KernelError('Exactly two edges, with the same faces, must meet at the vertex.', pointOf(c, vertex));
  const far = vertexAt(c, otherEnd(ends[1]));
  const joined = extended(c, ends[0], ends[1]);

  editAttachments(c, [vertex, far], (attachments) => {
    for (const end of ends) attachments.remove(vertex, end);
    attachments.remove(far, otherEnd(ends[1]));
    attachments.add(far, ends[0]);
    if (isWire(c, dropped)) removePFace(c, tagged(c.edges.parent[dropped]));
    for (const pEdge of radialCycle(c, dropped)) {
      const loop = c.pEdges.loop[pEdge];
      c.loops.pEdge[loop] = withdraw(c.pEdges, c.loops.pEdge[loop], pEdge);
      c.pEdges.remove(pEdge);
    }
  });
  removeEdge(c, dropped);
  removeVertex(c, vertex);
  c.setShape(c.edgeShapes, kept, joined);
  restateFacesOf(c, kept);
  return kept;
}

/** Whether every loop that reaches the vertex along one of its two edge ends leaves along the other. */
function passesThrough(c: Complex, ends: readonly number[]): boolean {
  const { child, next, previous } = c.pEdges;
  return ends.every((end, i) =>
    radialCycle(c, edgeOfEnd(end)).every(
      (pEdge) => edgeOf(c, (child[pEdge] === end ? previous : next)[pEdge]) === edgeOfEnd(ends[1 - i]),
    ),
  );
}

/** The edge of `keptEnd`, carried on beyond that end over the edge of `droppedEnd`. */
function extended(c: Complex, keptEnd: number, droppedEnd: number): Edge {
  const [kept, dropped] = [c.edgeShapes[edgeOfEnd(keptEnd)], c.edgeShapes[edgeOfEnd(droppedEnd)]];
  const onward = (keptEnd & 1) === 1;
  const tolerance = Math.max(kept.tolerance, dropped.tolerance);
  const stops = subdivide(dropped.curve.breaks(dropped.from, dropped.to), 4);
  let t = onward ? kept.to : kept.from;
  for (const stop of (droppedEnd & 1 ? stops.reverse() : stops).slice(1)) {
    const point = dropped.curve.point(stop);
    const reached = nearestTurn(kept.curve.invert(point, t), t, kept.curve.period);
    if (reached > t !== onward || distance(kept.curve.point(reached), point) > 2 * tolerance)
      throw new KernelError('The two edges do not continue one curve.', middleOf(c, edgeOfEnd(droppedEnd)));
    t = reached;
  }
  const far = c.vertexShapes[vertexAt(c, otherEnd(droppedEnd))];
  const whole = kept.id.slice(0, kept.id.lastIndexOf('~'));
  const cut = c.vertexShapes[vertexAt(c, keptEnd)].id;
  const undoesSplit = kept.id === pieceId(whole, 'before', cut) && dropped.id === pieceId(whole, 'after', cut);
  const id = undoesSplit ? whole : kept.id;
  return onward ? { ...kept, id, tolerance, to: t, end: far } : { ...kept, id, tolerance, from: t, start: far };
}

export function restateFacesOf(c: Complex, edge: number): void {
  for (const face of new Set(radialCycle(c, edge).map((pEdge) => faceOf(c, pEdge)))) restateFace(c, face);
}
