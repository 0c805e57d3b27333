import type { Edge } from '../../body/body.ts';
import { stopBetween, traceEdge } from '../../body/edge-trace.ts';
import type { Loop } from '../../body/loops.ts';
import { Scanner, type LineCrossing } from '../../body/scan-line.ts';
import { openAxis, otherAxis, periodAlong, type Axis } from '../../geometry/parameter-axes.ts';
import type { Surface } from '../../geometry/surface.ts';
import { wrap } from '../../math/scalar.ts';
import { UnionFind } from '../../math/union-find.ts';
import type { Vec2 } from '../../math/vec2.ts';

/** A line this share of its level aside misses the vertices that parts are full of, all exactly in line. */
const ASIDE = 1.37e-9;

/**
 * Which loops on a surface bound the same region. Between two crossings of a line lies one region, so the loops that
 * face each other there are joined. One line, the keel, runs round or across the surface, and ribs run from it through
 * each loop that it misses. No line needs a pole or infinity, so this holds on a torus as it does on a plane.
 */
export class LoopRegions {
  /** Members: the loops, then all that is off the face, then the keel's intervals. */
  readonly #regions: UnionFind;
  readonly #off: number;
  readonly #loopsBeside = new Map<Edge, { left: number; right: number }>();
  readonly #surface: Surface;
  readonly #ribAxis: Axis;
  readonly #ribs: Scanner;
  readonly #keel: { readonly level: number; readonly crossings: LineCrossing[] };
  readonly #crossed = new Set<number>();

  /** `share`, between 0 and 1, places the lines. */
  constructor(surface: Surface, loops: readonly Loop[], share: number) {
    this.#surface = surface;
    const off = (this.#off = loops.length);
    loops.forEach((loop, index) => {
      for (const { edge, forward } of loop) {
        const beside = this.#loopsBeside.get(edge) ?? { left: off, right: off };
        beside[forward ? 'left' : 'right'] = index;
        this.#loopsBeside.set(edge, beside);
      }
    });
    const edges = [...this.#loopsBeside.keys()];
    const ribAxis = (this.#ribAxis = openAxis(surface));
    this.#ribs = new Scanner(surface, edges, ribAxis);
    const keelAxis = otherAxis(ribAxis);
    const level = this.#pointOn(loops, ribAxis, share).uv[ribAxis] + ASIDE;
    const crossings = new Scanner(surface, edges, keelAxis)
      .crossings(level)
      .map((crossing) => ({ ...crossing, at: this.#inFirstTurn(crossing.at, keelAxis) }))
      .sort((a, b) => a.at - b.at);
    this.#keel = { level: this.#inFirstTurn(level, ribAxis), crossings };
    this.#regions = new UnionFind(off + crossings.length + 2);
    crossings.forEach((crossing, i) => {
      const [before, after] = this.#sidesOf(crossing);
      this.#regions.union(off + 1 + i, before);
      this.#regions.union(off + 2 + i, after);
    });
    if (periodAlong(surface, keelAxis)) this.#regions.union(off + 1, off + 1 + crossings.length);
    // On a torus, a band between two loops that the keel crosses may itself lie round the back.
    if (periodAlong(surface, ribAxis)) this.#addRib(this.#pointOn(loops, keelAxis, 1 - share).uv[keelAxis] + ASIDE);
    loops.forEach((loop, index) => this.#reach(loop, index, share));
  }

  /** False if a line has grazed something, so that a loop seems to look off the face. */
  get isConsistent(): boolean {
    return this.#regions.find(this.#off) === this.#off;
  }

  /** A region is known by its first loop. */
  regionOf(loop: number): number {
    return this.#regions.find(loop);
  }

  /**
   * The region at parameters that are clear of the loops. The rib there may run through a tangency, where crossings
   * have no order, so regions are counted in and out on the way from the keel.
   */
  regionAt(uv: Vec2): number {
    const level = uv[otherAxis(this.#ribAxis)] + ASIDE;
    const [from, to] = [this.#keel.level, this.#inFirstTurn(uv[this.#ribAxis], this.#ribAxis)];
    const start = this.#regions.find(this.#keelIntervalAt(level));
    const passed = this.#ribs.crossings(level).filter((crossing) => {
      const at = this.#inFirstTurn(crossing.at, this.#ribAxis);
      return at < from !== at < to;
    });
    if (!passed.length) return start;
    const depths = new Map([[start, 1]]);
    for (const crossing of passed) {
      const [before, after] = this.#sidesOf(crossing).map((member) => this.#regions.find(member));
      depths.set(before, (depths.get(before) ?? 0) - Math.sign(to - from));
      depths.set(after, (depths.get(after) ?? 0) + Math.sign(to - from));
    }
    return [...depths].find(([, depth]) => depth > 0)?.[0] ?? this.#off;
  }

  #reach(loop: Loop, index: number, share: number): void {
    if (this.#crossed.has(index)) return;
    const across = otherAxis(this.#ribAxis);
    const { uv, advances } = this.#pointOn([loop], across, 1 - share);
    if (advances) this.#addRib(uv[across] + ASIDE);
    // A slit along the ribs has no width to be crossed.
    if (!this.#crossed.has(index)) this.#regions.union(index, this.regionAt(uv));
  }

  #addRib(level: number): void {
    const keel = this.#keelIntervalAt(level);
    const stations = this.#ribs
      .crossings(level)
      .map((crossing) => ({ at: this.#inFirstTurn(crossing.at, this.#ribAxis), sides: this.#sidesOf(crossing) }));
    stations.push({ at: this.#keel.level, sides: [keel, keel] });
    stations.sort((a, b) => a.at - b.at);
    if (periodAlong(this.#surface, this.#ribAxis)) stations.push(stations[0]);
    for (let i = 1; i < stations.length; i++) this.#regions.union(stations[i - 1].sides[1], stations[i].sides[0]);
  }

  #keelIntervalAt(level: number): number {
    const { crossings } = this.#keel;
    const at = this.#inFirstTurn(level, otherAxis(this.#ribAxis));
    const next = crossings.findIndex((crossing) => crossing.at > at);
    return this.#off + 1 + (next < 0 ? crossings.length : next);
  }

  #inFirstTurn(at: number, axis: Axis): number {
    const period = periodAlong(this.#surface, axis);
    return period ? wrap(at, 0, period) : at;
  }

  /** The loops before and after a crossing, which are thereby reached. */
  #sidesOf({ edge, entersLeft }: LineCrossing): [number, number] {
    const { left, right } = this.#loopsBeside.get(edge) ?? { left: this.#off, right: this.#off };
    this.#crossed.add(left).add(right);
    return entersLeft ? [right, left] : [left, right];
  }

  /** A point of the first edge that advances along an axis, so that a line through it misses the vertices. */
  #pointOn(loops: readonly Loop[], axis: Axis, share: number): { uv: Vec2; advances: boolean } {
    const surface = this.#surface;
    let [best, widest]: [Vec2, number] = [[0, 0], -1];
    for (const { edge } of loops.flat()) {
      if (widest > 1e6 * ASIDE) break;
      for (const run of traceEdge(edge, surface).runs) {
        for (let i = 1; i < run.length; i++) {
          const [a, b] = [run[i - 1], run[i]];
          const { uv } = stopBetween(edge, surface, a, b, a.t + share * (b.t - a.t));
          const width = Math.min(Math.abs(uv[axis] - a.uv[axis]), Math.abs(uv[axis] - b.uv[axis]));
          if (width > widest) [best, widest] = [uv, width];
        }
      }
    }
    return { uv: best, advances: widest > 100 * ASIDE };
  }
}
