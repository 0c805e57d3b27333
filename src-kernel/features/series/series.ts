/**
 * The alternating sum of volumes: a solid is its convex hull less its deficiency, each of whose components is in turn
 * its hull less its deficiency, until all are convex.
 */
import { KernelError } from '../../math/error.ts';
import type { Progress } from '../../math/progress.ts';
import { convexHull } from '../polyhedra/convex-hull.ts';
import { compacted, NO_SOURCE, volumeOf, type Polygon, type PseudoPolyhedron } from '../polyhedra/pseudo-polyhedron.ts';
import { specialDifference, type Difference } from './difference.ts';
import { MANY_FACES, partition } from './partition.ts';

export interface Term {
  readonly sign: 1 | -1;
  /** The term that it corrects, which comes before it. Term 0, the hull, has none. */
  readonly parent: number | undefined;
  /** Convex, with one loop to a polygon. */
  readonly solid: PseudoPolyhedron;
  readonly volume: number;

  /** Whether it is the hull of a piece that was cut from a non-convergent deficiency. */
  readonly partitioned: boolean;
}

interface Pending {
  readonly solid: PseudoPolyhedron;
  readonly parent: number | undefined;
  readonly partitioned: boolean;
  /** How many ancestors in a row have each settled only a few of their many faces. */
  readonly stalls: number;
  readonly generation: number;
}

/** A saddle's hulls shrink by a few facets at a time. After this many such steps it is cut, to stay O(N log N). */
const MOST_STALLS = 2;
const STALLED_SHARE = 0.9;
/** Far more hulls and cuts in a row than halving needs: only a boundary that crosses itself gets there. */
const MOST_GENERATIONS = 400;
const VOLUME_AGREEMENT = 1e-5;

/** The terms in depth-first order, so that every partial sum is one correction on from the last. */
export function alternatingSeries(part: PseudoPolyhedron, progress?: Progress): Term[] {
  const terms: Term[] = [];
  const pending: Pending[] = [{ solid: part, parent: undefined, partitioned: false, stalls: 0, generation: 0 }];
  let settled = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { solid, parent, partitioned } = next;
    const generation = next.generation + 1;
    if (generation > MOST_GENERATIONS) throw new KernelError('The convex series does not end here.', solid.points[0]);
    const hull = convexHull(solid);
    if (!hull.polygons.length) continue;
    const difference = specialDifference(hull, solid);
    const stalls = isStalled(solid, difference) ? next.stalls + 1 : 0;

    // Term 0 is the hull whatever happens: if the part does not converge, its deficiency is cut instead.
    if (parent !== undefined && (stalls > MOST_STALLS || isNonConvergent(hull, difference))) {
      for (const piece of partition(solid, difference.internal).reverse()) {
        pending.push({ solid: piece, parent, partitioned: true, stalls: 0, generation });
      }
      continue;
    }
    const sign = parent === undefined || terms[parent].sign < 0 ? 1 : -1;

    terms.push({ sign, parent, solid: compacted(hull), volume: volumeOf(hull), partitioned });
    for (const component of difference.deficiency.toReversed()) {
      pending.push({ solid: component, parent: terms.length - 1, partitioned: false, stalls, generation });
    }
    settled += ownFaces(solid.polygons) - ownFaces(difference.internal);
    progress?.(settled / (settled + part.polygons.length), 'Expanding the series');
  }
  checkSum(part, terms);
  return terms;
}

/** The series cycles exactly when a component of the deficiency has the same hull as the solid. */
function isNonConvergent(hull: PseudoPolyhedron, { deficiency }: Difference): boolean {
  const corners = new Set(hull.polygons.flatMap(({ loops }) => loops[0].map((vertex) => hull.points[vertex])));
  return deficiency.some(({ points }) => points.filter((point) => corners.has(point)).length === corners.size);
}

const ownFaces = (polygons: readonly Polygon[]): number => polygons.filter(({ source }) => source !== NO_SOURCE).length;

function isStalled(solid: PseudoPolyhedron, { internal, deficiency }: Difference): boolean {
  const most = STALLED_SHARE * ownFaces(solid.polygons);
  return internal.length > MANY_FACES && deficiency.some((component) => ownFaces(component.polygons) > most);
}

function checkSum(part: PseudoPolyhedron, terms: readonly Term[]): void {
  if (!terms.length) throw new KernelError('The part is flat, so it has no convex series.', part.points[0]);
  const sum = terms.reduce((total, { sign, volume }) => total + sign * volume, 0);
  const allowed = VOLUME_AGREEMENT * terms[0].volume + part.tolerance * terms[0].volume ** (2 / 3);
  if (Math.abs(sum - volumeOf(part)) > allowed) {
    throw new KernelError('The convex series does not add up to the part, whose faces may cross each other.');
  }
}
