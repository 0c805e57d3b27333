import type { Edge } from '../../body/body.ts';
import { stopBetween, traceEdge, type Stop } from '../../body/edge-trace.ts';
import { otherAxis, periodAlong, type Axis } from '../../geometry/parameter-axes.ts';
import type { Surface } from '../../geometry/surface.ts';
import { bracketedRoot } from '../../math/roots.ts';
import { nearestTurn, wrap } from '../../math/scalar.ts';

/** Where an edge crosses a line of a surface's parameters. */
export interface LineCrossing {
  readonly edge: Edge;
  /** The parameter along the line; within the first turn, if it closes. */
  readonly at: number;
  /** Whether the line, run forwards, passes from the edge's right to its left. */
  readonly entersLeft: boolean;
}

/** Scans some edges of a surface with lines along one axis, exactly: the order of close crossings matters. */
export class Scanner {
  readonly #surface: Surface;
  readonly #axis: Axis;
  readonly #runs: { edge: Edge; run: readonly Stop[]; middle: number; reach: number }[];

  constructor(surface: Surface, edges: readonly Edge[], axis: Axis) {
    this.#surface = surface;
    this.#axis = axis;
    const across = otherAxis(axis);
    this.#runs = edges.flatMap((edge) => {
      const { runs, extents } = traceEdge(edge, surface);
      return runs.map((run, r) => {
        const [low, high] = extents[r][across];
        let bulge = 0;
        for (let i = 1; i < run.length; i++) {
          const [a, b] = [run[i - 1], run[i]];
          const middle = stopBetween(edge, surface, a, b, (a.t + b.t) / 2);
          bulge = Math.max(bulge, Math.abs(middle.uv[across] - (a.uv[across] + b.uv[across]) / 2));
        }
        return { edge, run, middle: (low + high) / 2, reach: 0.55 * (high - low) + 2 * bulge };
      });
    });
  }

  /** The crossings of the line on which the other parameter is `level`, in order along it. */
  crossings(level: number): LineCrossing[] {
    const period = periodAlong(this.#surface, otherAxis(this.#axis));
    const found: LineCrossing[] = [];
    for (const { edge, run, middle, reach } of this.#runs) {
      if (Math.abs(nearestTurn(level, middle, period) - middle) > reach) continue;
      for (let i = 1; i < run.length; i++) this.#cross(edge, run[i - 1], run[i], level, 0, found);
    }
    return found.sort((a, b) => a.at - b.at);
  }

  /** A parameter along the lines, as crossings give it. */
  inFirstTurn(at: number): number {
    const period = periodAlong(this.#surface, this.#axis);
    return period ? wrap(at, 0, period) : at;
  }

  #cross(edge: Edge, a: Stop, b: Stop, level: number, depth: number, found: LineCrossing[]): void {
    const [surface, axis, across] = [this.#surface, this.#axis, otherAxis(this.#axis)];
    const line = nearestTurn(level, (a.uv[across] + b.uv[across]) / 2, periodAlong(surface, across));
    const stopAt = (t: number): Stop => stopBetween(edge, surface, a, b, t);
    const middle = stopAt((a.t + b.t) / 2);
    const [before, after] = [a.uv[across] - line, b.uv[across] - line];
    const bulge = Math.abs(middle.uv[across] - line - (before + after) / 2);
    const crosses = before <= 0 !== after <= 0;
    const mayTurnBack =
      bulge > 0.1 * Math.abs(after - before) && (crosses || Math.min(Math.abs(before), Math.abs(after)) < 2 * bulge);
    if (mayTurnBack && depth < 16) {
      this.#cross(edge, a, middle, level, depth + 1, found);
      this.#cross(edge, middle, b, level, depth + 1, found);
    } else if (crosses) {
      const t = bracketedRoot((at) => stopAt(at).uv[across] - line, a.t, b.t, before, after);
      // Left of a path that rises in u is greater v, and left of one that rises in v is lesser u.
      found.push({ edge, at: this.inFirstTurn(stopAt(t).uv[axis]), entersLeft: before <= 0 === (axis === 1) });
    }
  }
}
