import { Body, type Edge, type EdgeUse, type Face, type Vertex } from '../../body/body.ts';
import { edgeMidpoint, makeFace, makeVertex, oppositeSide } from '../../body/entities.ts';
import type { Coedge } from '../../body/loops.ts';
import { distanceToArc } from '../../geometry/intersect/arc.ts';
import type { Surface } from '../../geometry/surface.ts';
import { append, groupBy } from '../../math/collections.ts';
import { memoize } from '../../math/memo.ts';
import { toleranceAt } from '../../math/tolerance.ts';
import { distance, dot, type Vec3 } from '../../math/vec3.ts';
import { useOf } from '../local/edge-along.ts';
import { noRoom } from '../local/require-sound.ts';

/** A set of changes to a solid's skin, made all at once by `finish`. With no loops to mend, each is one line. */
export class Surgery {
  readonly #body: Body;
  readonly #change: string;
  readonly #vertices: Vertex[];
  readonly #newEnds = new Map<Edge, { start?: Vertex; end?: Vertex }>();
  readonly #removed = new Set<Edge>();
  readonly #added = new Map<Face, Coedge[]>();
  readonly #newFaces: Face[] = [];

  constructor(body: Body, change: string) {
    this.#body = body;
    this.#change = change;
    this.#vertices = [...body.vertices];
  }

  /** The vertex that is already at a point, or a new one. So an edge that shrinks to nothing has one vertex. */
  vertexAt(id: string, point: Vec3, tolerance: number): Vertex {
    const reach = Math.max(tolerance, toleranceAt(point));
    const known = this.#vertices.find((vertex) => distance(vertex.point, point) <= reach);
    if (known) return known;
    const vertex = makeVertex(id, point, reach);
    this.#vertices.push(vertex);
    return vertex;
  }

  /** Shortens or lengthens an edge along its own curve. */
  moveEnd(edge: Edge, from: Vertex, to: Vertex): void {
    this.#newEnds.set(edge, { ...this.#newEnds.get(edge), [edge.start === from ? 'start' : 'end']: to });
  }

  removeEdge(edge: Edge): void {
    this.#removed.add(edge);
  }

  addCoedge(face: Face, coedge: Coedge): void {
    append(this.#added, face, coedge);
  }

  addFace(id: string, surface: Surface, reversed: boolean, boundary: readonly Coedge[], like: Face): void {
    const uses = boundary.map((coedge) => useOf(coedge, reversed));
    this.#newFaces.push(makeFace(id, surface, uses, { reversed, ...(like.colour && { colour: like.colour }) }));
  }

  /** The edge between other vertices on its curve. Nothing if they are one, and a refusal if they have passed each other. */
  respan(edge: Edge, start: Vertex, end: Vertex): Edge | undefined {
    const { curve } = edge;
    const [from, to] = [curve.invert(start.point, edge.from), curve.invert(end.point, edge.to)];
    if (start === end && Math.abs(to - from) < (edge.to - edge.from) / 2) return undefined;
    if (!(to > from)) throw noRoom(this.#change, start.point);
    return { ...edge, from, to, start, end };
  }

  finish(): Body {
    const trimmed = memoize((edge: Edge): Edge[] => {
      if (this.#removed.has(edge)) return [];
      const { start = edge.start, end = edge.end } = this.#newEnds.get(edge) ?? {};
      const result = start && end && this.#newEnds.has(edge) ? this.respan(edge, start, end) : edge;
      return result ? [result] : [];
    });
    const changed = new Set<Face>();
    const faces = this.#body.faces.map((face) => {
      if (!face.uses.some(({ edge }) => this.#removed.has(edge) || this.#newEnds.has(edge))) return face;
      const kept = face.uses.flatMap(({ edge, side }) => trimmed(edge).map((each) => ({ edge: each, side })));
      const result = {
        ...face,
        uses: [...kept, ...(this.#added.get(face) ?? []).map((coedge) => useOf(coedge, face.reversed))],
      };
      changed.add(result);
      return result;
    });
    return new Body(zipUp([...faces, ...this.#newFaces], changed), this.#body.wires, this.#body.points);
  }
}

/** Where a face has narrowed to nothing, the edges on its two sides become one, and a face that has no others goes. */
function zipUp(faces: readonly Face[], changed: ReadonlySet<Face>): Face[] {
  const twins = new Map<Edge, Edge>();
  const remaining = faces.flatMap((face) => {
    if (!changed.has(face)) return [face];
    const zipped = new Set<Edge>();
    const byEnds = groupBy(face.uses, ({ edge }) => [edge.start?.id, edge.end?.id].sort().join());
    for (const uses of byEnds.values()) {
      uses.forEach(({ edge }, i) => {
        const twin = uses
          .slice(0, i)
          .find((other) => distanceToArc(other.edge, edgeMidpoint(edge)) <= 2 * edge.tolerance)?.edge;
        if (!twin) return;
        twins.set(edge, twin);
        zipped.add(edge).add(twin);
      });
    }
    const uses = face.uses.filter(({ edge }) => !zipped.has(edge));
    return uses.length ? [{ ...face, uses }] : [];
  });
  const onTwin = (use: EdgeUse): EdgeUse => {
    const twin = twins.get(use.edge);
    if (!twin) return use;
    const { curve, from, to } = use.edge;
    const agrees =
      dot(curve.tangent((from + to) / 2), twin.curve.tangent(twin.curve.invert(edgeMidpoint(use.edge)))) > 0;
    return { edge: twin, side: agrees ? use.side : oppositeSide(use.side) };
  };
  return remaining.map((face) =>
    face.uses.some(({ edge }) => twins.has(edge)) ? { ...face, uses: face.uses.map(onTwin) } : face,
  );
}
