/** Threading a face through loop and radial cycles, apart from shells and p-vertices, so that it can be taken back. */
import type { Face } from '../../body/body.ts';
import { KernelError } from '../../math/error.ts';
import { BACK, type Complex, FRONT } from '../complex.ts';
import {
  edgeOf,
  edgeOfEnd,
  faceOf,
  isLone,
  isWire,
  loopsIn,
  otherEnd,
  pEdgesIn,
  pointOf,
  radialPrevious,
  sideBefore,
  sidesOf,
  vertexAt,
} from './navigation.ts';
import { radialPredecessor } from './radial-position.ts';
import { addLonePEdge, addLoop, addPEdge, requireRow } from './records.ts';
import { append } from './rings.ts';
import { addPFace, removePFace } from './shells.ts';
import { NONE, tagged } from './table.ts';

/** A face's loops: circuits of edges, each named by the end that it is left from, and single vertices. */
export interface Boundary {
  circuits: readonly (readonly number[])[];
  points: readonly number[];
}

interface Linked {
  face: number;
  /** The p-faces of the edges that were wires. */
  wires: number[];
  /** The shells that the face's edges are on, on the side where the face leaves them. */
  shells: Set<number>;
}

function requireClosed(c: Complex, { circuits, points }: Boundary): void {
  if (circuits.length + points.length === 0 || circuits.some((circuit) => circuit.length === 0))
    throw new KernelError('A face needs a loop.');
  for (const vertex of points) requireRow(c.vertices, vertex, 'vertex');
  for (const circuit of circuits) {
    for (const end of circuit) requireRow(c.edges, edgeOfEnd(end), 'edge');
    circuit.forEach((end, i) => {
      const reached = vertexAt(c, otherEnd(end));
      if (reached !== vertexAt(c, circuit[(i + 1) % circuit.length]))
        throw new KernelError('The edges do not form a closed loop.', pointOf(c, reached));
    });
  }
}

export function linkFace(c: Complex, shape: Face, boundary: Boundary): Linked {
  requireClosed(c, boundary);
  const face = c.faces.add();
  c.setShape(c.faceShapes, face, shape);
  c.faces.front[face] = addPFace(c, NONE, face, FRONT);
  c.faces.back[face] = addPFace(c, NONE, face, BACK);
  const linked: Linked = { face, wires: [], shells: new Set() };
  for (let i = 0; i < boundary.points.length; i++) addLoop(c, face, addLonePEdge(c));
  for (const circuit of boundary.circuits.toReversed()) {
    const pEdges = circuit.map((end) => addPEdge(c, end));
    for (let i = 1; i < pEdges.length; i++) append(c.pEdges, pEdges[0], pEdges[i]);
    addLoop(c, face, pEdges[0]);
    for (const pEdge of pEdges) enterRadialCycle(c, pEdge, linked);
  }
  return linked;
}

function enterRadialCycle(c: Complex, pEdge: number, { face, wires, shells }: Linked): void {
  const edge = edgeOf(c, pEdge);
  if (isWire(c, edge)) {
    const wire = tagged(c.edges.parent[edge]);
    wires.push(wire);
    shells.add(c.pFaces.shell[wire]);
    c.edges.parent[edge] = pEdge;
    return;
  }
  const before = radialPredecessor(c, pEdge);
  const after = c.pEdges.radial[before];
  c.pEdges.radial[before] = pEdge;
  c.pEdges.radial[pEdge] = after;
  if (faceOf(c, after) !== face) shells.add(c.pFaces.shell[sideBefore(c, after)]);
}

/** Removes a face with its sides, loops and p-edges. An edge that no other face uses is left with no parent. */
export function unlinkFace(c: Complex, face: number): void {
  for (const pEdge of pEdgesIn(c, face)) {
    if (!isLone(c, pEdge)) {
      const after = c.pEdges.radial[pEdge];
      c.pEdges.radial[radialPrevious(c, pEdge)] = after;
      const edge = edgeOf(c, pEdge);
      if (c.edges.parent[edge] === pEdge) c.edges.parent[edge] = after === pEdge ? NONE : after;
    }
    c.pEdges.remove(pEdge);
  }
  for (const loop of loopsIn(c, face)) c.loops.remove(loop);
  removeFaceRecord(c, face);
}

export function removeFaceRecord(c: Complex, face: number): void {
  for (const side of sidesOf(c, face)) removePFace(c, side);
  c.forget(c.faceShapes, face);
  c.faces.remove(face);
}
