import { minBy } from '../../math/collections.ts';
import { distance } from '../../math/vec3.ts';
import type { Edge, Vertex } from '../body.ts';
import { makeEdge, makeVertex } from '../entities.ts';
import { SEAM_PIECE } from './seams.ts';

interface Cut {
  readonly t: number;
  readonly vertex: Vertex;
}

/** The vertices that seams put on a body's edges, gathered face by face so that neighbours share them. */
export class EdgeCuts {
  readonly #cuts = new Map<Edge, Cut[]>();
  readonly #added: Set<Vertex>;

  /** Each new vertex is put in `added`. */
  constructor(added: Set<Vertex>) {
    this.#added = added;
  }

  /** An edge's ends, and the cuts that it has so far. */
  verticesOf(edge: Edge): Cut[] {
    const { start, end, from, to } = edge;
    const ends =
      start && end
        ? [
            { t: from, vertex: start },
            { t: to, vertex: end },
          ]
        : [];
    return [...ends, ...(this.#cuts.get(edge) ?? [])];
  }

  /** The vertex that is already at this place on the edge, or else a new one. */
  vertexAt(edge: Edge, t: number): Vertex {
    const point = edge.curve.point(t);
    const clearance = ({ t: at, vertex }: Cut): number =>
      at === t ? -Infinity : distance(vertex.point, point) - Math.max(vertex.tolerance, edge.tolerance);
    const nearest = minBy(this.verticesOf(edge), clearance);
    if (nearest && clearance(nearest) <= 0) return nearest.vertex;
    const cuts = this.#cuts.get(edge) ?? [];
    const { id, tolerance } = makeVertex(`${edge.id}${SEAM_PIECE}-vertex${cuts.length}`, point);
    const vertex = { id, point, tolerance: Math.max(tolerance, edge.tolerance) };
    this.#cuts.set(edge, [...cuts, { t, vertex }]);
    this.#added.add(vertex);
    return vertex;
  }

  /** The edge from cut to cut, or nothing if it has none. */
  piecesOf(edge: Edge): Edge[] | undefined {
    if (!this.#cuts.has(edge)) return undefined;
    const { id, curve, from, to, tolerance } = edge;
    // A closed edge on a curve that does not quite close cannot run on past its own ends.
    if (!edge.start && !curve.period) this.vertexAt(edge, from);
    const stops = this.verticesOf(edge).sort((a, b) => a.t - b.t);
    if (!edge.start) stops.push({ t: stops[0].t + (to - from), vertex: stops[0].vertex });
    return stops.slice(1).map((stop, i) => {
      const name = stops.length > 2 ? `${id}${SEAM_PIECE}${i}` : id;
      return makeEdge(name, curve, stops[i].t, stop.t, stops[i].vertex, stop.vertex, tolerance);
    });
  }
}
