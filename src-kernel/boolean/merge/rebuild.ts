import type { Edge, EdgeUse, Face, Vertex } from '../../body/body.ts';
import { makeEdge, makeVertex, oppositeSide } from '../../body/entities.ts';
import { groupBy } from '../../math/collections.ts';
import { distance } from '../../math/vec3.ts';
import { liesOnOperand, type Node, type Overlay, type Site, type Strand, type Track } from './overlay.ts';
import { splitFace } from './split-face.ts';

/** The overlay as immutable entities. Whatever has come through unchanged is the very object that it was. */
export class Rebuilt {
  /** The edges that lie on both bodies. */
  readonly sharedEdges = new Map<Edge, Strand>();
  readonly sharedVertices = new Map<Vertex, Node>();
  readonly #vertices = new Map<Node, Vertex>();
  readonly #edges = new Map<Strand, Edge>();

  constructor({ nodes, strands }: Overlay) {
    for (const node of nodes) {
      if (liesOnOperand(node, 0) && liesOnOperand(node, 1)) this.sharedVertices.set(this.vertexOf(node), node);
    }
    for (const strand of strands) if (strand.shared) this.sharedEdges.set(this.edgeOf(strand), strand);
  }

  vertexOf(node: Node): Vertex {
    const vertex = this.#vertices.get(node) ?? vertexFor(node);
    this.#vertices.set(node, vertex);
    return vertex;
  }

  edgeOf(strand: Strand): Edge {
    const known = this.#edges.get(strand);
    if (known) return known;
    const { id, curve, from, to, tolerance, tracks } = strand;
    const [start, end] = [strand.start, strand.end].map((node) => node && this.vertexOf(node));
    const old = (tracks[0] ?? tracks[1])?.edge;
    const isUnchanged =
      old?.from === from && old.to === to && old.start === start && old.end === end && old.tolerance === tolerance;
    const edge = isUnchanged ? old : makeEdge(id, curve, from, to, start, end, tolerance);
    this.#edges.set(strand, edge);
    return edge;
  }

  piecesOf(site: Site): Face[] {
    const { face } = site;
    const cuts = [...site.imprints].map((strand) => this.edgeOf(strand));
    const ends = new Set(cuts.flatMap(({ start, end }) => [start, end]));
    const lone = [...site.nodes].map((node) => this.vertexOf(node)).filter((vertex) => !ends.has(vertex));
    const uses = this.#usesOf(site);
    if (!uses.length && face.uses.length) return [];
    const isUnchanged =
      uses === face.uses &&
      lone.length === face.loneVertices.length &&
      lone.every((vertex, i) => vertex === face.loneVertices[i]);
    return splitFace(isUnchanged ? face : { ...face, uses, loneVertices: lone }, cuts);
  }

  #usesOf({ face, tracks }: Site): readonly EdgeUse[] {
    const isChanged = ({ edge, pieces }: Track): boolean =>
      pieces.length !== 1 || this.edgeOf(pieces[0].strand) !== edge;
    const changed = new Map(tracks.filter(isChanged).map((track) => [track.edge, track]));
    if (!changed.size) return face.uses;
    const uses = face.uses.flatMap(
      (use) =>
        changed.get(use.edge)?.pieces.map(({ strand, forward }) => ({
          edge: this.edgeOf(strand),
          side: forward ? use.side : oppositeSide(use.side),
        })) ?? use,
    );
    // A face that lay between two edges which are now one has no width left there.
    const byEdge = groupBy(uses, ({ edge }) => edge);
    return byEdge.size === uses.length ? uses : [...byEdge.values()].filter(({ length }) => length === 1).flat();
  }
}

/** Its tolerance reaches the ends of all its edges. */
function vertexFor(node: Node): Vertex {
  const old = node.vertices[0] ?? node.vertices[1];
  if (old && !(liesOnOperand(node, 0) && liesOnOperand(node, 1))) return old;
  let tolerance = node.tolerance;
  for (const { curve, from, to, start, end } of node.strands) {
    if (start === node) tolerance = Math.max(tolerance, distance(curve.point(from), node.point));
    if (end === node) tolerance = Math.max(tolerance, distance(curve.point(to), node.point));
  }
  return old?.tolerance === tolerance ? old : makeVertex(node.id, node.point, tolerance);
}
