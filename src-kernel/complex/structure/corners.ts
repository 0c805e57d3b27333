/** Laying an edge into the loops of a face, and cutting it out. A corner is named by the p-edge that leaves it. */
import type { Edge } from '../../body/body.ts';
import { KernelError } from '../../math/error.ts';
import { TAU, wrap } from '../../math/scalar.ts';
import { angleAbout, reject, sub, type Vec3 } from '../../math/vec3.ts';
import type { Complex } from '../complex.ts';
import { edgeOf, isForward, isLone, pEdgesIn, pointOf, radialCycle, startVertexOf, vertexAt } from './navigation.ts';
import { attachmentsAt, regroup } from './p-vertices.ts';
import { addEdge, addLonePEdge, addPEdge, removeEdge, requireRow } from './records.ts';
import { splice } from './rings.ts';
import { NONE, tagged } from './table.ts';

/** A short chord, and not the tangent, so that edges which leave a vertex tangentially are told apart. */
const CHORD = 1e-3;

function leaving({ curve, from, to }: Edge, forward: boolean): Vec3 {
  const step = CHORD * (to - from);
  return forward ? sub(curve.point(from + step), curve.point(from)) : sub(curve.point(to - step), curve.point(to));
}

const leavingCorner = (c: Complex, corner: number): Vec3 =>
  leaving(c.edgeShapes[edgeOf(c, corner)], isForward(c, corner));

/** The angle from one direction counter-clockwise to another, in [0, 2π). */
function turn(from: Vec3, to: Vec3, normal: Vec3): number {
  return wrap(angleAbout(normal, reject(from, normal), reject(to, normal)), 0, TAU);
}

function normalAt(c: Complex, face: number, vertex: number): Vec3 {
  return c.faceShapes[face].surface.normalAt(pointOf(c, vertex));
}

/** The corner of a face into which an edge runs from the vertex at its start (`forward`) or at its end. */
export function cornerFor(c: Complex, face: number, vertex: number, edge: Edge, forward: boolean): number {
  requireRow(c.faces, face, 'face');
  const corners = pEdgesIn(c, face).filter((pEdge) => startVertexOf(c, pEdge) === vertex);
  if (corners.length === 0) throw new KernelError('The vertex is not on the face.', pointOf(c, vertex));
  if (corners.length === 1) return corners[0];
  const [normal, direction] = [normalAt(c, face, vertex), leaving(edge, forward)];
  const turns = corners.map((corner) => turn(leavingCorner(c, corner), direction, normal));
  return corners[turns.indexOf(Math.min(...turns))];
}

/** The attachments of some vertices, while an edit changes the loops around them. */
export class Attachments {
  readonly held: Map<number, Set<number>>;
  private readonly complex: Complex;

  constructor(complex: Complex, vertices: Iterable<number>) {
    this.complex = complex;
    this.held = new Map([...vertices].map((vertex) => [vertex, new Set(attachmentsAt(complex, vertex))]));
  }

  add(vertex: number, attachment: number): void {
    this.held.get(vertex)?.add(attachment);
  }

  remove(vertex: number, attachment: number): void {
    this.held.get(vertex)?.delete(attachment);
  }

  /** The corner, or if none is left at the vertex, the p-edge of a new single-vertex loop. */
  cornerOrLoneLoop(vertex: number, corner: number): number {
    if (corner !== NONE) return corner;
    const lone = addLonePEdge(this.complex);
    this.add(vertex, tagged(lone));
    return lone;
  }
}

/** Runs an edit, then derives the p-vertices of the vertices that it touches anew. */
export function editAttachments(c: Complex, vertices: Iterable<number>, edit: (held: Attachments) => void): void {
  const attachments = new Attachments(c, vertices);
  edit(attachments);
  for (const [vertex, held] of attachments.held) regroup(c, vertex, held);
}

/**
 * Makes an edge with a p-edge each way, and splices it into the corners at its ends; NONE leaves an end free.
 * The caller gives the resulting cycles their loops. The edge's parent is its forward p-edge.
 */
export function layEdge(c: Complex, shape: Edge, ends: readonly number[], corners: readonly number[]): number {
  let edge = NONE;
  editAttachments(c, ends, (attachments) => {
    // The start of a closed edge halves its corner, and the end goes into one of the halves.
    const endsBehindStart =
      corners[0] === corners[1] && (isLone(c, corners[0]) || !startsFurtherRound(c, shape, corners[0]));
    edge = addEdge(c, shape);
    const pair = [addPEdge(c, 2 * edge), addPEdge(c, 2 * edge + 1)];
    splice(c.pEdges, pair[0], pair[1]);
    [c.pEdges.radial[pair[0]], c.pEdges.radial[pair[1]]] = [pair[1], pair[0]];
    c.edges.parent[edge] = pair[0];
    [corners[0], endsBehindStart ? pair[0] : corners[1]].forEach((corner, i) => {
      attachments.add(ends[i], 2 * edge + i);
      if (corner === NONE) return;
      if (!isLone(c, corner)) splice(c.pEdges, corner, pair[i]);
      else {
        attachments.remove(ends[i], tagged(corner));
        c.pEdges.remove(corner);
      }
    });
  });
  return edge;
}

/** For a closed edge with both ends in one corner: whether its start lies counter-clockwise of its end there. */
function startsFurtherRound(c: Complex, edge: Edge, corner: number): boolean {
  const normal = normalAt(c, c.loops.face[c.pEdges.loop[corner]], startVertexOf(c, corner));
  const onward = leavingCorner(c, corner);
  return turn(onward, leaving(edge, true), normal) > turn(onward, leaving(edge, false), normal);
}

/** Removes an edge that has a p-edge each way. Returns the corners left at its start and end, or NONE. */
export function cutOutEdge(c: Complex, edge: number, attachments: Attachments): [number, number] {
  const pair = radialCycle(c, edge).sort((a, b) => c.pEdges.child[a] - c.pEdges.child[b]);
  const corners = pair.map((leavingEnd, i) => {
    const corner = c.pEdges.next[pair[1 - i]];
    splice(c.pEdges, leavingEnd, corner);
    attachments.remove(vertexAt(c, 2 * edge + i), 2 * edge + i);
    return pair.includes(corner) ? NONE : corner;
  });
  for (const pEdge of pair) c.pEdges.remove(pEdge);
  removeEdge(c, edge);
  return [corners[0], corners[1]];
}
