import type { Edge, EdgeUse, Face, Side } from '../body/body.ts';
import { faceBounds } from '../body/bounds.ts';
import { edgeMidpoint, makeFace } from '../body/entities.ts';
import { faceContains } from '../body/face-contains.ts';
import { faceArea } from '../body/face-integrals.ts';
import { derivedId } from '../body/identity.ts';
import { loopsOf, type Loop } from '../body/loops.ts';
import type { Plane } from '../geometry/surfaces/plane.ts';
import { BoxTree } from '../math/box-tree.ts';
import { append, minBy } from '../math/collections.ts';
import { LINEAR_TOLERANCE } from '../math/tolerance.ts';

/** The parts into which edges that meet only at vertices divide their plane. */
export interface PlanarRegions {
  readonly bounded: readonly Face[];
  /** The edges round the outside of each connected set, under the region that the set lies in: none if unbounded. */
  readonly rims: ReadonlyMap<Face | undefined, readonly Edge[]>;
}

export function planarRegions(origin: string, plane: Plane, edges: readonly Edge[]): PlanarRegions {
  const sheet = (id: string, uses: EdgeUse[]): Face => makeFace(id, plane, uses, { material: 'none' });
  const rank = new Map(edges.map((edge, i) => [edge, i]));
  // Walked on both sides, the edges give one counter-clockwise loop for each region and one other for each set.
  const loops = loopsOf(
    sheet(
      origin,
      edges.map((edge) => ({ edge, side: 'both' })),
    ),
  ).map((loop) => sheet('', usesAlong(loop)));
  const isOutline = (loop: Face): boolean => faceArea(loop) > LINEAR_TOLERANCE ** 2;
  const outlines = loops.filter(isOutline);
  const tree = new BoxTree(outlines.map(faceBounds));

  const islands = new Map<Face | undefined, EdgeUse[]>();
  for (const { uses } of loops.filter((loop) => !isOutline(loop))) {
    const point = edgeMidpoint(uses[0].edge);
    const around = tree
      .overlapping({ min: point, max: point })
      .map((i) => outlines[i])
      .filter(
        (outline) =>
          !outline.uses.some(({ edge }) => edge === uses[0].edge) && faceContains(outline, plane.invert(point)),
      );
    for (const use of uses) append(islands, minBy(around, faceArea), use);
  }

  const edgesOf = (uses: readonly EdgeUse[] = []): Edge[] => uses.map(({ edge }) => edge);
  const rims = new Map<Face | undefined, Edge[]>([[undefined, edgesOf(islands.get(undefined))]]);
  const bounded = outlines.map((outline) => {
    // Named by the first edge of its outline, a region outlasts new holes and changes to its other sides.
    const first =
      minBy(outline.uses, ({ edge, side }) => (side === 'both' ? Infinity : (rank.get(edge) ?? 0))) ?? outline.uses[0];
    const face = sheet(derivedId(origin, `${first.side}-of`, first.edge.id), [
      ...outline.uses,
      ...(islands.get(outline) ?? []),
    ]);
    rims.set(face, edgesOf(islands.get(outline)));
    return face;
  });
  return { bounded, rims };
}

function usesAlong(loop: Loop): EdgeUse[] {
  const sides = new Map<Edge, Side>();
  for (const { edge, forward } of loop) sides.set(edge, sides.has(edge) ? 'both' : forward ? 'left' : 'right');
  return [...sides].map(([edge, side]) => ({ edge, side }));
}
