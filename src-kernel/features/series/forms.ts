/** The series as trees of set operations on its terms. */
import { BoxTree } from '../../math/box-tree.ts';
import { boxOfPoints } from '../../math/box.ts';
import { groupBy } from '../../math/collections.ts';
import { cutAll } from '../polyhedra/cut.ts';
import { volumeOf } from '../polyhedra/pseudo-polyhedron.ts';
import type { Term } from './series.ts';

/** `subtract` takes the other children from the first. */
export type CsgNode =
  | { readonly op: 'term'; readonly term: number }
  | { readonly op: 'union' | 'subtract'; readonly children: readonly CsgNode[] };

/**
 * - `alternating`: H0 − (H1 − (H2 − H3)), as derived.
 * - `disjunctive`: H0 − (H1 − H2) − H3, a stock less volumes, for machining.
 * - `conjunctive`: (H0 − H1) + (H2 − H3), a base plus protrusions, for joining.
 */
export const SERIES_FORMS = ['alternating', 'disjunctive', 'conjunctive'] as const;
export type SeriesForm = (typeof SERIES_FORMS)[number];

export function csgTree(terms: readonly Term[], form: SeriesForm): CsgNode {
  const families = groupBy(terms.keys(), (term) => terms[term].parent);
  const childrenOf = (term: number): number[] => families.get(term) ?? [];
  const nested = (term: number): CsgNode => combine('subtract', [leaf(term), ...childrenOf(term).map(nested)]);

  // A − (B − C) is (A − B) + C only if C is clear of all else that is taken from A, so the brackets stay around a
  // term that overlaps a sibling.
  const volumesOf = (term: number): CsgNode[] => {
    const children = childrenOf(term);
    const tangled = overlapping(terms, children, (child) => families.has(child));
    const own = combine('subtract', [leaf(term), ...children.map((c) => (tangled.has(c) ? nested(c) : leaf(c)))]);
    return [own, ...children.flatMap((child) => (tangled.has(child) ? [] : childrenOf(child).flatMap(volumesOf)))];
  };

  if (form === 'alternating') return nested(0);
  if (form === 'conjunctive') return combine('union', volumesOf(0));
  return combine('subtract', [leaf(0), ...childrenOf(0).flatMap(volumesOf)]);
}

const leaf = (term: number): CsgNode => ({ op: 'term', term });

function combine(op: 'union' | 'subtract', children: readonly CsgNode[]): CsgNode {
  return children.length > 1 ? { op, children } : children[0];
}

/** Those of the siblings that matter and share volume with another. */
function overlapping(terms: readonly Term[], siblings: number[], matters: (term: number) => boolean): Set<number> {
  const boxes = siblings.map((term) => boxOfPoints(terms[term].solid.points));
  const tree = new BoxTree(boxes);
  const shareVolume = ({ solid, volume }: Term, other: Term): boolean => {
    const planes = other.solid.polygons.map(({ plane }) => plane);
    return volumeOf(cutAll(solid, planes)) > solid.tolerance * volume ** (2 / 3);
  };
  return new Set(
    siblings.filter(
      (term, i) =>
        matters(term) &&
        tree.overlapping(boxes[i]).some((j) => j !== i && shareVolume(terms[term], terms[siblings[j]])),
    ),
  );
}
