/** Step 9: the constrained Delaunay triangles of a face's rings, whose boundary is those rings even if they cross. */
import type { Face } from '../../body/body.ts';
import { KernelError } from '../../math/error.ts';
import { next } from '../../mesh/half-edges.ts';
import { insertNodes } from '../../mesh/triangulation/insert-nodes.ts';
import { constrainIfJoined, constrainToward, countWindings } from '../../mesh/triangulation/insert-segment.ts';
import { Triangulation } from '../../mesh/triangulation/triangulation.ts';
import type { Ring, RingNode } from '../layout/ring.ts';

export interface BaseTriangulation {
  readonly triangulation: Triangulation;
  /** Triangles, as nodes, that span the gaps where a segment had to go round another. */
  readonly patches: number[];
  /** The nodes where rings cross or touch, or lie on the wrong side of each other. */
  readonly stray: Set<number>;
}

const MOST_DETOURS = 64;

/** `nodes` are those of the rings, in order, and then any within them. */
export function triangulateRings(
  face: Face,
  rings: readonly Ring[],
  nodes: readonly RingNode[],
  coordinates: number[],
): BaseTriangulation {
  const triangulation = new Triangulation(coordinates);
  const standIns = insertNodes(triangulation);
  const base: BaseTriangulation = { triangulation, patches: [], stray: new Set() };
  let first = 0;
  for (const ring of rings) {
    const count = ring.nodes.length;
    for (let i = 0; i < count; i++) {
      const from = first + i;
      const to = i + 1 < count ? from + 1 : first;
      if (standIns[from] === from && standIns[to] === to && from !== to && constrainIfJoined(triangulation, from, to))
        continue;
      const path = [standIns[from]];
      if (!route(base, path, standIns[to])) {
        throw new KernelError(
          `The edges of face ${face.id} cross each other.`,
          face.surface.point(nodes[from].u, nodes[from].v),
        );
      }
      const direct =
        path.length <= 2 &&
        nodes[path[0]].vertex === nodes[from].vertex &&
        nodes[standIns[to]].vertex === nodes[to].vertex;
      if (!direct) patch(base, from, to, path);
    }
    first += count;
  }
  countWindings(triangulation);
  const { windings, origins } = triangulation;
  for (let t = 0; t < triangulation.triangleCount; t++) {
    if (windings[t] !== 0 && windings[t] !== 1) for (let k = 0; k < 3; k++) base.stray.add(origins[3 * t + k]);
  }
  return base;
}

/** Extends a path of constrained edges to a node, going round the end of any segment that is in the way. */
function route({ triangulation, stray }: BaseTriangulation, path: number[], to: number): boolean {
  const goals = [to];
  let from = path[0];
  for (let detours = 0; goals.length > 0;) {
    const goal = goals[goals.length - 1];
    const reached = from === goal ? goal : constrainToward(triangulation, from, goal);
    if (reached >= 0) {
      if (reached !== from) path.push((from = reached));
      if (reached === goal) goals.pop();
      continue;
    }
    if (++detours > MOST_DETOURS + triangulation.givenCount) return false;
    const a = triangulation.origins[~reached];
    const b = triangulation.origins[next(~reached)];
    stray.add(a).add(b);
    goals.push(detourLength(triangulation, from, a, goal) <= detourLength(triangulation, from, b, goal) ? a : b);
  }
  return true;
}

function detourLength({ coordinates: xy }: Triangulation, from: number, via: number, to: number): number {
  const leg = (end: number): number => Math.hypot(xy[2 * end] - xy[2 * via], xy[2 * end + 1] - xy[2 * via + 1]);
  return leg(from) + leg(to);
}

/** Fans across what lies between a segment and the path that stands for it. */
function patch({ patches, stray }: BaseTriangulation, from: number, to: number, path: readonly number[]): void {
  stray.add(from).add(to);
  let before = to;
  for (let i = path.length - 1; i >= 0; i--) {
    stray.add(path[i]);
    patches.push(from, before, path[i]);
    before = path[i];
  }
}
