/**
 * Parts a removed volume into the cutters that made it. Two cuts meet only at convex edges, so faces that meet at a
 * concave one go together; what is left is to rejoin the pieces of a cut that others have crossed.
 */
import { boxesOverlap, boxOfPoints, diagonal, growBox, type Box } from '../../math/box.ts';
import { sumOf } from '../../math/collections.ts';
import { heightAbove, type HalfSpace } from '../polyhedra/pseudo-polyhedron.ts';
import { clusters } from '../survey/joints.ts';
import type { SkinFace } from '../survey/skin.ts';
import { fitPrism, type Cutting, type Prism } from './prisms.ts';

export interface Cavity {
  readonly faces: readonly SkinFace[];
  /** The prism that its walls make when they go on until they meet or leave the stock, if that is empty. */
  readonly whole: Prism | undefined;
  readonly planes: readonly HalfSpace[];
  readonly box: Box;
  readonly area: number;
}

/** How many of its nearest fellows a fragment is tried with. */
const MOST_PARTNERS = 12;

export function cavitiesIn(cutting: Cutting, faces: readonly SkinFace[]): Cavity[] {
  const cavities = clusters(cutting.skin, faces, ({ kind }) => kind !== 'convex')
    .map((cluster) => cavityOf(cutting, cluster))
    .sort((a, b) => b.area - a.area);
  joinPairs(
    cavities,
    (a) =>
      nearest(
        a,
        cavities.filter((b) => mayBeOne(a, b)),
      ),
    (a, b) => joinFlush(cutting, a, b),
  );
  joinPairs(
    cavities,
    (a) => (a.whole ? [] : nearest(a, cavities)),
    (a, b) => complete(cutting, a, b),
  );
  joinPairs(
    cavities,
    (a) => (a.whole ? [] : nearest(a, cavities)),
    (a, b) => joinFragments(cutting, a, b),
  );
  return cavities;
}

function cavityOf(cutting: Cutting, faces: readonly SkinFace[]): Cavity {
  const box = boxOfPoints(faces.flatMap(({ points }) => points));
  const planes = [...new Set(faces.flatMap(({ plane }) => plane ?? []))];
  return { faces, planes, whole: fitPrism(cutting, faces, ['extend']), box, area: sumOf(faces, ({ area }) => area) };
}

function joinPairs(
  cavities: Cavity[],
  partnersOf: (cavity: Cavity) => Cavity[],
  join: (a: Cavity, b: Cavity) => Cavity | undefined,
): void {
  for (let i = 0; i < cavities.length; i++) {
    for (const partner of partnersOf(cavities[i])) {
      const joined = join(cavities[i], partner);
      if (!joined) continue;
      const at = cavities.indexOf(partner);
      cavities[i] = joined;
      cavities.splice(at, 1);
      i -= at < i ? 2 : 1;
      break;
    }
  }
}

/** Two that are each closed all round are one only if they have all their planes in common. */
function mayBeOne(a: Cavity, b: Cavity): boolean {
  const isShared = (plane: HalfSpace): boolean => b.planes.includes(plane);
  return a.whole?.open === false && b.whole?.open === false ? a.planes.every(isShared) : a.planes.some(isShared);
}

function nearest(to: Cavity, cavities: readonly Cavity[]): Cavity[] {
  const gap = ({ box }: Cavity): number =>
    Math.hypot(...box.min.map((low, k) => Math.max(0, low - to.box.max[k], to.box.min[k] - box.max[k])));
  const others = cavities.flatMap((cavity) => (cavity === to ? [] : { cavity, gap: gap(cavity) }));
  return others
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MOST_PARTNERS)
    .map(({ cavity }) => cavity);
}

/** Pieces with a plane in common are one if a single empty prism has them all. */
function joinFlush(cutting: Cutting, a: Cavity, b: Cavity): Cavity | undefined {
  const joined = cavityOf(cutting, [...a.faces, ...b.faces]);
  if (joined.whole) return joined;
  return !(a.whole && b.whole) && fitPrism(cutting, joined.faces, ['bridge', 'chord']) ? joined : undefined;
}

function complete(cutting: Cutting, fragment: Cavity, other: Cavity): Cavity | undefined {
  const joined = cavityOf(cutting, [...fragment.faces, ...other.faces]);
  return joined.whole && !areOverlapping(cutting, fragment, other) ? joined : undefined;
}

function joinFragments(cutting: Cutting, a: Cavity, b: Cavity): Cavity | undefined {
  if (b.whole || !boxesOverlap(growBox(a.box, diagonal(a.box) + diagonal(b.box)), b.box)) return undefined;
  const faces = [...a.faces, ...b.faces];
  return fitPrism(cutting, faces, ['bridge', 'chord']) && !areOverlapping(cutting, a, b)
    ? cavityOf(cutting, faces)
    : undefined;
}

/** Two cuts side by side that overlap have one outline, but each has most of its own, and reaches behind the other's walls. */
function areOverlapping(cutting: Cutting, a: Cavity, b: Cavity): boolean {
  const standsAlone = ({ faces, planes, whole }: Cavity): boolean =>
    whole !== undefined || (planes.length > 2 && fitPrism(cutting, faces, ['bridge', 'chord']) !== undefined);
  return (reachesBehind(cutting, a, b) || reachesBehind(cutting, b, a)) && standsAlone(a) && standsAlone(b);
}

/** No face of a convex cut lies behind the plane of another. */
export function reachesBehind({ skin }: Cutting, { faces }: Cavity, { planes }: Cavity): boolean {
  return planes.some((plane) =>
    faces.some(({ points }) => points.some((point) => heightAbove(plane, point) < -4 * skin.near)),
  );
}
