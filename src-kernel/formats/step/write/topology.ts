import { Body, type Edge, type Face, type Vertex } from '../../../body/body.ts';
import type { Coedge } from '../../../body/loops.ts';
import { addSeams, withPieces } from '../../../body/seams/add-seams.ts';
import { EdgeCuts } from '../../../body/seams/edge-cuts.ts';
import type { Surface } from '../../../geometry/surface.ts';
import { memoize } from '../../../math/memo.ts';
import { encodeString } from '../syntax/strings.ts';
import { flag, list, type EntityWriter, type Ref } from './entity-writer.ts';
import { writeCurve, writeSurface } from './geometry.ts';
import { joinFins, outerFirst, withoutContactLines, type Joined } from './manifolds.ts';
import { turnedToFit, withPolesClear } from './reframe.ts';
import { simpleLoopsOf } from './simple-loops.ts';
import type { Styles } from './styles.ts';

/** A closed edge that touches other edges is also halved, or OpenCASCADE takes the touch for a crossing. */
function withSeams(faces: readonly Face[]): readonly Face[] {
  const { body, seams } = addSeams(new Body(faces.map(withPolesClear)));
  const cuts = new EdgeCuts(new Set());
  const touches = (edge: Edge): boolean =>
    body.edgesOf(edge.start!).some((other) => other !== edge && !seams.edges.has(other));
  const rings = body.edges.filter((edge) => edge.start === edge.end && !seams.edges.has(edge) && touches(edge));
  for (const ring of rings) cuts.vertexAt(ring, (ring.from + ring.to) / 2);
  return withPieces(body, new Map(rings.map((ring) => [ring, cuts.piecesOf(ring) ?? [ring]]))).faces;
}

export function writeSolid(out: EntityWriter, styles: Styles, solid: Body, name: string): Ref {
  const joined = joinFins(withSeams(withoutContactLines(solid)), true);
  const faces = new FaceWriter(out, styles, joined);
  const [outer, ...voids] = outerFirst(joined.shells);
  const shell = out.add(`CLOSED_SHELL('',${faces.write(outer, false)})`);
  if (!voids.length) return out.add(`MANIFOLD_SOLID_BREP(${encodeString(name)},${shell})`);
  // A void is written as the solid that would fill it, and then turned over.
  const hollows = voids.map((each) =>
    out.add(`ORIENTED_CLOSED_SHELL('',*,${out.add(`CLOSED_SHELL('',${faces.write(each, true)})`)},.F.)`),
  );
  return out.add(`BREP_WITH_VOIDS(${encodeString(name)},${shell},${list(hollows)})`);
}

export function writeSheet(out: EntityWriter, styles: Styles, sheet: readonly Face[]): Ref {
  const joined = joinFins(withSeams(sheet), false);
  const faces = new FaceWriter(out, styles, joined);
  const shells = joined.shells.map((shell) => out.add(`OPEN_SHELL('',${faces.write(shell, false)})`));
  return out.add(`SHELL_BASED_SURFACE_MODEL('',${list(shells)})`);
}

/** Writes the faces of one solid or sheet, with each of their edges and vertices once. */
class FaceWriter {
  readonly #out: EntityWriter;
  readonly #styles: Styles;
  readonly #joined: Joined;
  readonly #edgeCopies = memoize<Edge, Ref[]>(() => []);
  readonly #vertex = memoize(({ point }: Vertex): Ref => this.#out.add(`VERTEX_POINT('',${this.#out.point(point)})`));
  readonly #surface = memoize((surface: Surface): Ref => writeSurface(this.#out, surface));

  constructor(out: EntityWriter, styles: Styles, joined: Joined) {
    this.#out = out;
    this.#styles = styles;
    this.#joined = joined;
  }

  /** Returns the list of them. */
  write(faces: readonly Face[], turned: boolean): string {
    return list(faces.map((face) => this.#face(face, face.reversed === turned)));
  }

  #face(face: Face, sameSense: boolean): Ref {
    const out = this.#out;
    const loops = simpleLoopsOf(face).map((loop) =>
      out.add(`EDGE_LOOP('',${list(loop.map((coedge) => this.#coedge(coedge, face)))})`),
    );
    const kind = loops.length === 1 ? 'FACE_OUTER_BOUND' : 'FACE_BOUND';
    const bounds = loops.map((loop) => out.add(`${kind}('',${loop},${flag(sameSense)})`));
    for (const vertex of face.loneVertices)
      bounds.push(out.add(`FACE_BOUND('',${out.add(`VERTEX_LOOP('',${this.#vertex(vertex)})`)},.T.)`));
    const ref = out.add(
      `ADVANCED_FACE(${encodeString(face.name ?? '')},${list(bounds)},${this.#surface(turnedToFit(face))},${flag(sameSense)})`,
    );
    this.#styles.paintFace(ref, face.colour);
    return ref;
  }

  #coedge({ edge, forward }: Coedge, face: Face): Ref {
    const out = this.#out;
    const ref = (this.#edgeCopies(edge)[this.#joined.copyOf(edge, face, forward)] ??= out.add(
      `EDGE_CURVE('',${this.#vertex(edge.start!)},${this.#vertex(edge.end!)},${writeCurve(out, edge)},.T.)`,
    ));
    return out.add(`ORIENTED_EDGE('',*,*,${ref},${flag(forward)})`);
  }
}
