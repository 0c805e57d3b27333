import type { Edge, Face } from '../body/body.ts';
import { isClosedArc } from '../geometry/intersect/arc.ts';
import { clusterPoints } from '../math/clusters.ts';
import { append } from '../math/collections.ts';
import { LINEAR_TOLERANCE } from '../math/tolerance.ts';
import { UnionFind } from '../math/union-find.ts';
import type { PlanarRegions } from './planar-regions.ts';
import type { Stroke } from './strokes.ts';

/**
 * The regions inside an odd number of closed curves. A stroke of no closed curve only divides what it runs through,
 * unless it helps to enclose an area of its own.
 */
export function oddRegions(
  { bounded, rims }: PlanarRegions,
  strokesAlong: ReadonlyMap<Edge, readonly Stroke[]>,
  closed: ReadonlySet<Stroke>,
): Face[] {
  const beside = new Map<Edge, Face[]>();
  for (const face of bounded) for (const { edge } of face.uses) append(beside, edge, face);
  // The map grows as it is walked, so each region is reached from outside by the fewest crossings.
  const filled = new Map<Face | undefined, boolean>([[undefined, false]]);
  for (const [region, isFilled] of filled) {
    const rim = new Set(rims.get(region));
    for (const edge of region?.uses.map((use) => use.edge) ?? rim) {
      const crossed = strokesAlong.get(edge)?.filter((stroke) => closed.has(stroke)).length ?? 0;
      const flips = crossed ? crossed % 2 === 1 : rim.has(edge);
      for (const next of beside.get(edge) ?? []) if (!filled.has(next)) filled.set(next, isFilled !== flips);
    }
  }
  return bounded.filter((face) => filled.get(face));
}

/** The strokes that close up, end to end, with no loose end or fork in their chain. */
export function closedStrokes(strokes: readonly Stroke[]): Stroke[] {
  const open = strokes.filter((stroke) => !isClosedArc(stroke));
  const joints = clusterPoints(
    open.flatMap(({ curve, from, to }) => [curve.point(from), curve.point(to)]),
    2 * LINEAR_TOLERANCE,
  ).groups();
  const chains = new UnionFind(open.length);
  for (const ends of joints) for (const end of ends) chains.union(end >> 1, ends[0] >> 1);
  const unclosed = new Set(joints.filter((ends) => ends.length % 2).map(([end]) => chains.find(end >> 1)));
  return [...strokes.filter(isClosedArc), ...open.filter((_, i) => !unclosed.has(chains.find(i)))];
}
