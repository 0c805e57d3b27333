/**
 * Builds a complex from a body's entities by Euler operators: first the whole wireframe, in the infinite region, and
 * then the faces, each of which may close a region around part of it.
 */
import type { Body, Edge, Face, Vertex } from '../body/body.ts';
import { makeEdge, makeVertex } from '../body/entities.ts';
import { interiorPoint } from '../body/face-contains.ts';
import { coedgesOf, headOf, type Loop, loopsOf, tailOf } from '../body/loops.ts';
import { Line } from '../geometry/curves/line.ts';
import type { Progress } from '../math/progress.ts';
import { X_AXIS, type Vec3 } from '../math/vec3.ts';
import { type Complex, INFINITE_REGION } from './complex.ts';
import { makeEdgeCycle, makeEdgeKillShell, makeEdgeVertex } from './operators/edges.ts';
import { makeFace } from './operators/faces.ts';
import { makeModelRegion } from './operators/model.ts';
import { makeVertexShell } from './operators/vertices.ts';
import type { Boundary } from './structure/link-face.ts';
import { edgeOfEnd, isIsolated, regionOf } from './structure/navigation.ts';
import { setSolid } from './structure/shells.ts';
import { hasHandle } from './structure/surface-questions.ts';
import { NONE, tagged } from './structure/table.ts';

const PROGRESS_STRIDE = 1024;

export function complexOf(body: Body, progress?: Progress): Complex {
  const assembly = new Assembly(body.faces, body.wires, body.points);
  assembly.spanFaces(body.faces, progress);
  return assembly.complex;
}

/** A complex that has the wireframe of all its faces, and is given the faces themselves in batches. */
export class Assembly {
  readonly complex = makeModelRegion();
  /** What stands in for the boundary of a closed face, or cuts open the handle of one on a torus. */
  private readonly seamLoops = new Map<Face, Boundary>();

  constructor(faces: readonly Face[], wires: readonly Edge[], points: readonly Vertex[]) {
    for (const face of faces) for (const { edge } of face.uses) this.addWire(edge);
    for (const wire of wires) this.addWire(wire);
    for (const face of faces) {
      for (const vertex of face.loneVertices) this.addPoint(vertex);
      this.addSeamLoops(face);
    }
    for (const point of points) this.addPoint(point);
  }

  /** MFKC or MFR for each face. Then the regions that the faces have material on are solid. */
  spanFaces(faces: readonly Face[], progress?: Progress): void {
    const c = this.complex;
    const handles = faces.map((face, i) => {
      if (i % PROGRESS_STRIDE === 0) progress?.(i / faces.length);
      const { circuits, points } = boundaryOf(c, face);
      const seams = this.seamLoops.get(face);
      const boundary = seams && { circuits: [...circuits, ...seams.circuits], points: [...points, ...seams.points] };
      return makeFace(c, face, boundary ?? { circuits, points });
    });
    faces.forEach(({ material, reversed }, i) => {
      if (material === 'both' || (material === 'behind' && reversed)) fillBeside(c, handles[i], true);
      if (material === 'both' || (material === 'behind' && !reversed)) fillBeside(c, handles[i], false);
    });
  }

  private addPoint(vertex: Vertex): number {
    const known = this.complex.find(vertex);
    return known === NONE ? makeVertexShell(this.complex, INFINITE_REGION, vertex) : known;
  }

  private addSeamVertex(ownerId: string, point: Vec3): number {
    const vertex = makeVertex(`${ownerId}~seam`, point);
    this.complex.seams.add(vertex);
    return this.addPoint(vertex);
  }

  /** MEV, MEC or MEKS, by how many of the edge's vertices are there already and whether they are connected. */
  private addWire(edge: Edge, seamPoint?: Vec3): number {
    const c = this.complex;
    if (c.find(edge) !== NONE) return c.find(edge);
    if (!edge.start || !edge.end) {
      const seam = this.addSeamVertex(edge.id, seamPoint ?? edge.curve.point(edge.from));
      return makeEdgeCycle(c, this.shellOf(seam), edge, seam);
    }
    if (c.find(edge.start) === NONE && c.find(edge.end) === NONE) this.addPoint(edge.start);
    const [start, end] = [c.find(edge.start), c.find(edge.end)];
    if (start === NONE || end === NONE) return makeEdgeVertex(c, { shell: this.shellOf(Math.max(start, end)) }, edge);
    const [first, second] = [this.shellOf(start), this.shellOf(end)];
    return first === second ? makeEdgeCycle(c, first, edge) : makeEdgeKillShell(c, first, second, edge);
  }

  private addSeamLoops(face: Face): void {
    if (hasHandle(face)) {
      // Nothing ever meets this seam, so it needs no course of its own: it stands at a point of the face.
      const point = interiorPoint(face);
      const seam = makeEdge(`${face.id}~seam`, new Line(point, X_AXIS), 0, 0);
      this.complex.seams.add(seam);
      const edge = this.addWire(seam, point);
      this.seamLoops.set(face, { circuits: [[2 * edge], [2 * edge + 1]], points: [] });
    } else if (face.uses.length + face.loneVertices.length === 0)
      this.seamLoops.set(face, { circuits: [], points: [this.addSeamVertex(face.id, interiorPoint(face))] });
  }

  /** In a wireframe, each vertex is on one shell. */
  private shellOf(vertex: number): number {
    const c = this.complex;
    const parent = c.vertices.parent[vertex];
    const pFace = isIsolated(c, vertex) ? parent : c.edges.parent[edgeOfEnd(c.pVertices.parent[parent])];
    return c.pFaces.shell[tagged(pFace)];
  }
}

/** Most faces list their few edges in order already. Deriving and keeping their loops would be most of their cost. */
function isSmallCircuit(coedges: Loop): boolean {
  if (coedges.length === 0 || coedges.length > 8) return false;
  const tails = coedges.map(tailOf);
  return coedges.every((coedge, i) => tails[i] && tails.indexOf(headOf(coedge)) === (i + 1) % coedges.length);
}

/** The loops of a face whose edges and vertices are in the complex. */
export function boundaryOf(c: Complex, face: Face): Boundary {
  const coedges = coedgesOf(face);
  const loops = isSmallCircuit(coedges) ? [coedges] : loopsOf(face);
  return {
    circuits: loops.map((loop) => loop.map(({ edge, forward }) => 2 * c.handleOf(edge) + (forward ? 0 : 1))),
    points: face.loneVertices.map((vertex) => c.handleOf(vertex)),
  };
}

/** Makes the region on one side of a face solid. Returns false if that is the infinite region, which never is. */
export function fillBeside(c: Complex, face: number, front: boolean): boolean {
  const region = regionOf(c, (front ? c.faces.front : c.faces.back)[face]);
  if (region !== INFINITE_REGION) setSolid(c, region, true);
  return region !== INFINITE_REGION;
}
