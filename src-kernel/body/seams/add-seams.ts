import { Body, type Edge, type Face, type Vertex } from '../body.ts';
import { EdgeCuts } from './edge-cuts.ts';
import { FaceCutter } from './face-cutter.ts';
import type { Seams } from './seams.ts';

export interface SeamedBody {
  /** Its faces have the given body's ids and order. */
  readonly body: Body;
  readonly seams: Seams;
  /** The given body's edge that this is, or is a piece of. A seam has none. */
  sourceOf(edge: Edge): Edge | undefined;
}

/**
 * Cuts open every closed surface and curve, so that each face is a disc with holes and each edge has its vertices.
 * No face is parted: one that goes round its surface gets a seam from rim to rim, with the face on both sides of it.
 */
export function addSeams(given: Body): SeamedBody {
  const seams = { edges: new Set<Edge>(), vertices: new Set<Vertex>() };
  const sources = new Map<Edge, Edge>();
  let body = given;
  const cutRound = (cutFace: (face: Face, cuts: EdgeCuts) => Face, closesEdges: boolean): void => {
    const cuts = new EdgeCuts(seams.vertices);
    const cut = new Body(
      body.faces.map((face) => cutFace(face, cuts)),
      body.wires,
      body.points,
    );
    const pieces = new Map<Edge, Edge[]>();
    for (const edge of cut.edges) {
      if (closesEdges && !cuts.verticesOf(edge).length) cuts.vertexAt(edge, edge.from);
      const found = cuts.piecesOf(edge);
      if (!found) continue;
      pieces.set(edge, found);
      const isSeam = seams.edges.delete(edge);
      for (const piece of found) {
        if (isSeam) seams.edges.add(piece);
        else sources.set(piece, sources.get(edge) ?? edge);
      }
    }
    body = withPieces(cut, pieces);
  };
  // One cut makes a band of a face that goes both ways round a torus, and that band is then cut like any other.
  const isTorus = ({ surface }: Face): boolean => surface.uPeriod > 0 && surface.vPeriod > 0;
  if (body.faces.some(isTorus))
    cutRound((face, cuts) => (isTorus(face) ? new FaceCutter(face, cuts, seams).cutHandle() : face), false);
  cutRound(
    (face, cuts) =>
      face.surface.uPeriod || face.surface.vPeriod || face.surface.poles.length
        ? new FaceCutter(face, cuts, seams).cutBand()
        : face,
    true,
  );
  return { body, seams, sourceOf: (edge) => (seams.edges.has(edge) ? undefined : (sources.get(edge) ?? edge)) };
}

/** The body with each edge that has pieces replaced by them. */
export function withPieces({ faces, wires, points }: Body, pieces: ReadonlyMap<Edge, Edge[]>): Body {
  const split = (face: Face): Face =>
    face.uses.some(({ edge }) => pieces.has(edge))
      ? {
          ...face,
          uses: face.uses.flatMap(({ edge, side }) =>
            (pieces.get(edge) ?? [edge]).map((piece) => ({ edge: piece, side })),
          ),
        }
      : face;
  return new Body(
    faces.map(split),
    wires.flatMap((edge) => pieces.get(edge) ?? edge),
    points,
  );
}
