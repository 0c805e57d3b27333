/** Makes one of what the file gives twice: the ends of a loop's edges, and the edges of faces that only touch. */
import { distanceToArc, pointAlong } from '../../../geometry/intersect/arc.ts';
import { BoxTree } from '../../../math/box-tree.ts';
import { growBox } from '../../../math/box.ts';
import { append } from '../../../math/collections.ts';
import { toleranceAt } from '../../../math/tolerance.ts';
import { distance, dot } from '../../../math/vec3.ts';
import {
  countPasses,
  headOfPass,
  tailOfPass,
  type DraftEdge,
  type DraftFace,
  type DraftVertex,
  type Pass,
} from './draft.ts';

/** Vertices that are to become one. */
class Welds {
  readonly #into = new Map<DraftVertex, DraftVertex>();

  join(a: DraftVertex, b: DraftVertex): void {
    const [kept, gone] = [this.#survivor(a), this.#survivor(b)];
    if (kept !== gone) this.#into.set(gone, kept);
  }

  applyTo(edges: Iterable<DraftEdge>): void {
    if (!this.#into.size) return;
    for (const edge of edges) [edge.start, edge.end] = [this.#survivor(edge.start), this.#survivor(edge.end)];
  }

  #survivor(vertex: DraftVertex): DraftVertex {
    let kept = vertex;
    for (let next = this.#into.get(kept); next; next = this.#into.get(kept)) kept = next;
    if (kept !== vertex) this.#into.set(vertex, kept);
    return kept;
  }
}

/** Whether all of an edge lies within `reach` of its start. */
export function isDegenerate(edge: DraftEdge, reach = toleranceAt(edge.start.point)): boolean {
  if (!(edge.to > edge.from)) return true;
  if (distance(edge.start.point, edge.end.point) > reach) return false;
  const start = pointAlong(edge, 0);
  return [0.3, 0.6].every((share) => distance(pointAlong(edge, share), start) <= reach);
}

/** Drops the edges that have no length, and joins each remaining pass to the next. */
export function weldLoops(faces: readonly DraftFace[]): void {
  const welds = new Welds();
  for (const face of faces) {
    for (const loop of face.loops) {
      loop.forEach((pass, i) => welds.join(headOfPass(pass), tailOfPass(loop[(i + 1) % loop.length])));
      const degenerate = loop.filter(({ edge }) => isDegenerate(edge));
      if (!degenerate.length) continue;
      for (const { edge } of degenerate) welds.join(edge.start, edge.end);
      const gone = new Set(degenerate);
      face.loops = face.loops.map((other) => (other === loop ? loop.filter((pass) => !gone.has(pass)) : other));
    }
    if (face.loops.some((loop) => !loop.length)) face.loops = face.loops.filter((loop) => loop.length);
  }
  welds.applyTo(edgesOf(faces));
}

function* edgesOf(faces: readonly DraftFace[]): Generator<DraftEdge> {
  for (const { loops } of faces) for (const loop of loops) for (const { edge } of loop) yield edge;
}

export const freeEdgesOf = (faces: readonly DraftFace[]): DraftEdge[] =>
  [...countPasses(faces)].filter(([, count]) => count % 2).map(([edge]) => edge);

/** Welds the ends of `loose` edges that lie within `reach` of each other, in `all` the edges. */
export function weldEnds(loose: readonly DraftEdge[], all: Iterable<DraftEdge>, reach: number): void {
  const vertices = [...new Set(loose.flatMap(({ start, end }) => [start, end]))];
  const boxes = vertices.map(({ point }) => ({ min: point, max: point }));
  const tree = new BoxTree(boxes);
  const welds = new Welds();
  const taken = new Uint8Array(vertices.length);
  vertices.forEach((vertex, i) => {
    if (taken[i]) return;
    for (const k of tree.overlapping(growBox(boxes[i], reach))) {
      if (distance(vertex.point, vertices[k].point) > reach) continue;
      welds.join(vertex, vertices[k]);
      taken[k] = 1;
    }
  });
  welds.applyTo(all);
}

/** Joins the free edges that run between the same places within `reach`. */
export function sew(faces: readonly DraftFace[], free: readonly DraftEdge[], reach: number): void {
  weldEnds(free, edgesOf(faces), reach);
  const waiting = new Map<string, DraftEdge[]>();
  const replacements = new Map<DraftEdge, Pass>();
  for (const edge of free) {
    const key = [edge.start.id, edge.end.id].sort().join();
    const probe = pointAlong(edge, 0.4);
    const candidates = waiting.get(key) ?? [];
    // Two fits of one curve stray farther from each other than their ends do.
    const twin = candidates.findIndex((other) => distanceToArc(other, probe) <= 10 * reach);
    if (twin < 0) append(waiting, key, edge);
    else replacements.set(edge, passAlongTwin(edge, candidates.splice(twin, 1)[0]));
  }
  for (const pass of faces.flatMap(({ loops }) => loops.flat())) {
    const twin = replacements.get(pass.edge);
    if (twin) [pass.edge, pass.forward] = [twin.edge, pass.forward === twin.forward];
  }
  weldLoops(faces);
}

function passAlongTwin(edge: DraftEdge, twin: DraftEdge): Pass {
  if (edge.start !== edge.end) return { edge: twin, forward: edge.start === twin.start };
  const t = edge.from + 0.4 * (edge.to - edge.from);
  return {
    edge: twin,
    forward: dot(edge.curve.tangent(t), twin.curve.tangent(twin.curve.invert(edge.curve.point(t)))) > 0,
  };
}
