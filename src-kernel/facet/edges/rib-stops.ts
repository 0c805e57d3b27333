import { periodAlong } from '../../geometry/parameter-axes.ts';
import { nearestTurn } from '../../math/scalar.ts';
import { ribsBetween, ribsOf } from '../gauge/ribs.ts';
import { firstAbove } from '../sorted.ts';
import type { EdgeFacets, Trace } from './edge-facets.ts';

/** A rib nearer than this share of a segment to another stop is served by that one. */
const NEAR = 0.1;

/** An edge's stops, and among them its parameters where it crosses the ribs of its surfaces. */
export function withRibStops(stops: readonly number[], facets: EdgeFacets): number[] {
  const merged = [...stops];
  for (const trace of facets.traces) {
    for (let segment = 0; segment < facets.steps.length - 1; segment++) {
      const least = NEAR * (facets.steps[segment + 1] - facets.steps[segment]);
      for (const t of ribCrossings(facets, trace, segment)) {
        const at = firstAbove(merged, t);
        if (t - merged[at - 1] > least && merged[at] - t > least) merged.splice(at, 0, t);
      }
    }
  }
  return merged;
}

function ribCrossings(
  { edge, steps, limits }: EdgeFacets,
  { surface, parameters, poles }: Trace,
  segment: number,
): number[] {
  const ribs = ribsOf(surface, limits);
  if (!ribs || poles.at(segment) || poles.at(segment + 1)) return [];
  const from = [parameters[2 * segment], parameters[2 * segment + 1]];
  const to = ([0, 1] as const).map((axis) =>
    nearestTurn(parameters[2 * segment + 2 + axis], from[axis], periodAlong(surface, axis)),
  );
  const [start, end] = [from[ribs.axis], to[ribs.axis]];
  // An edge that lies along a rib does not cross it.
  if (Math.abs(end - start) < 1e-2 * (ribs.values[1] - ribs.values[0])) return [];
  return ribsBetween(surface, ribs, start, end).map((value) => {
    const share = (value - start) / (end - start);
    const point = surface.point(from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]));
    return edge.curve.invert(point, steps[segment] + share * (steps[segment + 1] - steps[segment]));
  });
}
