/** Where edges cross a line of a surface's parameters, exactly: the order of close crossings tells inside from outside. */
import { otherAxis, periodAlong, type Axis } from '../geometry/parameter-axes.ts';
import type { Surface } from '../geometry/surface.ts';
import { memoizePair } from '../math/memo.ts';
import { bracketedRoot } from '../math/roots.ts';
import { nearestTurn } from '../math/scalar.ts';
import type { Vec2 } from '../math/vec2.ts';
import type { Edge } from './body.ts';
import { stopBetween, traceEdge, type Stop } from './edge-trace.ts';

export interface LineCrossing {
  readonly edge: Edge;
  /** The parameter along the line, in any turn. */
  readonly at: number;
  /** Whether the line, run forwards, passes from the edge's right to its left. */
  readonly entersLeft: boolean;
}

/** A step of an edge's trace, with the stop half way. */
type Step = readonly [Stop, Stop, Stop];

/** A run of an edge's trace, and a rectangle of parameters that holds it, bulges included. */
interface Run {
  readonly steps: readonly Step[];
  readonly middle: Vec2;
  readonly reach: Vec2;
}

const stepBetween = (edge: Edge, surface: Surface, a: Stop, b: Stop): Step => [
  a,
  stopBetween(edge, surface, a, b, (a.t + b.t) / 2),
  b,
];

const bulgeOf = ([a, middle, b]: Step, axis: Axis): number => Math.abs(middle.uv[axis] - (a.uv[axis] + b.uv[axis]) / 2);

const runsOf = memoizePair((edge: Edge, surface: Surface): Run[] => {
  const { runs, extents } = traceEdge(edge, surface);
  return runs.map((run, r) => {
    const steps = run.slice(1).map((stop, i) => stepBetween(edge, surface, run[i], stop));
    const [u, v] = extents[r];
    const bulge = (axis: Axis): number => steps.reduce((most, step) => Math.max(most, bulgeOf(step, axis)), 0);
    return {
      steps,
      middle: [(u[0] + u[1]) / 2, (v[0] + v[1]) / 2],
      reach: [0.55 * (u[1] - u[0]) + 2 * bulge(0), 0.55 * (v[1] - v[0]) + 2 * bulge(1)],
    };
  });
});

/** Scans some edges with lines along one axis. */
export class Scanner {
  readonly #surface: Surface;
  readonly #axis: Axis;
  readonly #runs: (Run & { readonly edge: Edge })[];

  constructor(surface: Surface, edges: readonly Edge[], axis: Axis) {
    this.#surface = surface;
    this.#axis = axis;
    this.#runs = edges.flatMap((edge) =>
      runsOf(edge, surface).map(({ steps, middle, reach }) => ({ edge, steps, middle, reach })),
    );
  }

  /** The crossings of the line on which the other parameter is `level`, in no order. */
  crossings(level: number): LineCrossing[] {
    const across = otherAxis(this.#axis);
    const period = periodAlong(this.#surface, across);
    const found: LineCrossing[] = [];
    for (const { edge, steps, middle, reach } of this.#runs) {
      if (Math.abs(nearestTurn(level, middle[across], period) - middle[across]) > reach[across]) continue;
      for (const step of steps) this.#cross(edge, step, nearestTurn(level, step[1].uv[across], period), 0, found);
    }
    return found;
  }

  #cross(edge: Edge, step: Step, level: number, depth: number, found: LineCrossing[]): void {
    const [surface, axis, across] = [this.#surface, this.#axis, otherAxis(this.#axis)];
    const [a, middle, b] = step;
    const [before, after] = [a.uv[across] - level, b.uv[across] - level];
    const crosses = before <= 0 !== after <= 0;
    const bulge = bulgeOf(step, across);
    const isNear = crosses || Math.min(Math.abs(before), Math.abs(after)) < 2 * bulge;
    if (isNear && bulge > 0.1 * Math.abs(after - before) && depth < 16) {
      this.#cross(edge, stepBetween(edge, surface, a, middle), level, depth + 1, found);
      this.#cross(edge, stepBetween(edge, surface, middle, b), level, depth + 1, found);
    } else if (crosses) {
      const uvAt = (t: number): Vec2 => stopBetween(edge, surface, a, b, t).uv;
      const t = bracketedRoot((at) => uvAt(at)[across] - level, a.t, b.t, before, after);
      // Left of a path that rises in u is greater v, and left of one that rises in v is lesser u.
      found.push({ edge, at: uvAt(t)[axis], entersLeft: before <= 0 === (axis === 1) });
    }
  }
}
