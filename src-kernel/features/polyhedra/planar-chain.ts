import { cross, dot, sub, type Vec3 } from '../../math/vec3.ts';
import { groupBy } from '../../math/collections.ts';
import { doubledArea, edgeKey, type HalfSpace, type Polygon } from './pseudo-polyhedron.ts';

type DirectedEdge = readonly [from: number, to: number];

/**
 * A sum of directed edges in one plane, in which opposite edges cancel. The boundary of a difference of regions is the
 * difference of their boundaries, so this subtracts in the plane without intersecting anything.
 */
export class PlanarChain {
  readonly #points: readonly Vec3[];
  readonly #plane: HalfSpace;
  /** How often each edge is walked upward, less how often downward. */
  readonly #balance = new Map<number, number>();
  /** Of the faces that stand on each edge, the one that leans farthest to the left of it. */
  readonly #leftmost = new Map<number, { lean: number; upward: boolean }>();

  constructor(points: readonly Vec3[], plane: HalfSpace) {
    this.#points = points;
    this.#plane = plane;
  }

  add(from: number, to: number): void {
    const key = edgeKey(from, to, this.#points.length);
    this.#balance.set(key, (this.#balance.get(key) ?? 0) + Math.sign(to - from));
  }

  /** Notes that a face of the solid under the plane reaches it along an edge, which the face walks from → to. */
  addRidge(from: number, to: number, faceNormal: Vec3): void {
    const key = edgeKey(from, to, this.#points.length);
    const upward = from < to;
    const lean = dot(faceNormal, this.#plane.normal) * (upward ? 1 : -1);
    if (lean > (this.#leftmost.get(key)?.lean ?? -Infinity)) this.#leftmost.set(key, { lean, upward });
  }

  /** The connected regions that the chain bounds. */
  polygons(source: number): Polygon[] {
    const { normal } = this.#plane;
    const loops = traceLoops(this.#points, normal, this.#edges());
    return nestLoops(this.#points, normal, loops).map((loops) => ({ plane: this.#plane, loops, source }));
  }

  #edges(): DirectedEdge[] {
    const count = this.#points.length;
    const edges: DirectedEdge[] = [];
    for (const [key, balance] of this.#balance) {
      const [low, high] = [Math.floor(key / count), key % count];
      for (let i = 0; i < Math.abs(balance); i++) edges.push(balance > 0 ? [low, high] : [high, low]);
    }
    // Where the solid is pinched against the plane, with material on both sides, the region is slit.
    for (const [key, { upward }] of this.#leftmost) {
      const [low, high] = [Math.floor(key / count), key % count];
      if (!upward && !this.#balance.get(key)) edges.push([low, high], [high, low]);
    }
    return edges;
  }
}

/** Walks the edges into loops, taking the sharpest left turn so that regions that only touch come apart. */
function traceLoops(points: readonly Vec3[], normal: Vec3, edges: readonly DirectedEdge[]): number[][] {
  const leaving = groupBy(edges, ([from]) => from);
  const turn = ([from, at]: DirectedEdge, [, to]: DirectedEdge): number => {
    if (to === from) return -Math.PI;
    const [before, after] = [sub(points[at], points[from]), sub(points[to], points[at])];
    return Math.atan2(dot(cross(before, after), normal), dot(before, after));
  };

  const walked = new Set<DirectedEdge>();
  const loops: number[][] = [];
  for (const first of edges) {
    if (walked.has(first)) continue;
    const loop: number[] = [];
    let edge: DirectedEdge | undefined = first;
    while (edge && !walked.has(edge)) {
      const arriving: DirectedEdge = edge;
      walked.add(arriving);
      loop.push(arriving[0]);
      edge = undefined;
      for (const next of leaving.get(arriving[1]) ?? []) {
        if (next !== first && walked.has(next)) continue;
        if (!edge || turn(arriving, next) > turn(arriving, edge)) edge = next;
      }
    }
    if (loop.length > 2) loops.push(loop);
  }
  return loops;
}

/** Puts each clockwise loop with the smallest counter-clockwise loop around it. */
function nestLoops(points: readonly Vec3[], normal: Vec3, loops: number[][]): number[][][] {
  if (loops.length < 2) return loops.map((loop) => [loop]);
  const measured = loops.map((loop) => ({ loops: [loop], area: dot(doubledArea(points, loop), normal) }));
  const outers = measured.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const strays: number[][][] = [];
  let firstLarger = 0;
  for (const hole of measured.filter(({ area }) => area <= 0).sort((a, b) => b.area - a.area)) {
    const [loop] = hole.loops;
    while (firstLarger < outers.length && outers[firstLarger].area <= -hole.area * (1 + 1e-9)) firstLarger++;
    let around = firstLarger;
    while (around < outers.length && !encircles(points, normal, outers[around].loops[0], loop)) around++;
    if (around < outers.length) outers[around].loops.push(loop);
    else strays.push(hole.loops);
  }
  return [...outers.map(({ loops }) => loops), ...strays];
}

function encircles(points: readonly Vec3[], normal: Vec3, outer: readonly number[], inner: readonly number[]): boolean {
  const sizes = normal.map(Math.abs);
  const dropped = sizes.indexOf(Math.max(...sizes));
  const [u, v] = [(dropped + 1) % 3, (dropped + 2) % 3];
  const [p, q] = [points[inner[0]], points[inner[1]]];
  const [x, y] = [(p[u] + q[u]) / 2, (p[v] + q[v]) / 2];
  let inside = false;
  for (let i = 0, a = points[outer[outer.length - 1]]; i < outer.length; a = points[outer[i++]]) {
    const b = points[outer[i]];
    if (a[v] > y !== b[v] > y && x < a[u] + ((y - a[v]) / (b[v] - a[v])) * (b[u] - a[u])) inside = !inside;
  }
  return inside;
}
