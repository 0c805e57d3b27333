/** Whether the part is in the way of a tool or a ray. */
import { BoxTree } from '../../math/box-tree.ts';
import { boxOfPoints, growBox } from '../../math/box.ts';
import { toLocal, toWorld, type Frame } from '../../math/frame.ts';
import { memoize } from '../../math/memo.ts';
import type { Interval } from '../../math/scalar.ts';
import { add2, distance2, lerp2, scale2, sub2, type Vec2 } from '../../math/vec2.ts';
import { cross, dot, lerp, sub, type Vec3 } from '../../math/vec3.ts';
import { cornersOf, distanceToSide, meeting, polygonContains, type Outline } from '../tools/outline.ts';
import { inMeridian } from '../tools/sections.ts';
import { rangeOf } from './directions.ts';
import type { Skin, SkinFace } from './skin.ts';

interface Facet {
  readonly face: SkinFace;
  readonly corners: readonly Vec3[];
}

const facetsOf = memoize((skin: Skin): { facets: Facet[]; tree: BoxTree } => {
  const facets = skin.faces.flatMap((face) => face.triangles.map((corners) => ({ face, corners })));
  return { facets, tree: new BoxTree(facets.map(({ corners }) => growBox(boxOfPoints(corners), skin.near))) };
});

/** Whether no face but the ignored ones reaches into the prism on an outline, between two heights. */
export function isPrismClear(
  skin: Skin,
  frame: Frame,
  outline: Outline,
  [low, high]: Interval,
  ignored: ReadonlySet<SkinFace>,
): boolean {
  const { facets, tree } = facetsOf(skin);
  const region = regionOf(skin, outline);
  const box = boxOfPoints(region.corners.flatMap(([x, y]) => [toWorld(frame, x, y, low), toWorld(frame, x, y, high)]));
  return tree.overlapping(box).every((i) => {
    const { face, corners } = facets[i];
    if (ignored.has(face)) return true;
    const local = corners.map((corner) => toLocal(frame, corner));
    const inSlab = clipped(clipped(local, low + skin.near, 1), high - skin.near, -1);
    return !reachesInto(
      region,
      inSlab.map(([x, y]) => [x, y]),
      face.slack,
    );
  });
}

/** The same for the ring that a meridian outline sweeps about the frame's z axis. */
export function isRingClear(skin: Skin, axis: Frame, outline: Outline, ignored: ReadonlySet<SkinFace>): boolean {
  const region = regionOf(skin, outline);
  return facetsOf(skin).facets.every(
    ({ face, corners }) =>
      ignored.has(face) ||
      !reachesInto(
        region,
        corners.map((corner) => inMeridian(axis, corner)),
        face.slack,
      ),
  );
}

export function isRayClear(skin: Skin, origin: Vec3, direction: Vec3): boolean {
  const { facets, tree } = facetsOf(skin);
  return tree.alongLine(origin, direction, 0).every((i) => {
    const [a, b, c] = facets[i].corners.map((corner) => sub(corner, origin));
    // Only a facet that faces the ray stops it.
    const passes = [cross(a, b), cross(b, c), cross(c, a)].some((side) => dot(side, direction) >= 0);
    return passes || dot(a, cross(b, c)) > 0;
  });
}

interface Region {
  readonly corners: readonly Vec2[];
  readonly ranges: readonly Interval[];
  /** A point well inside it. */
  readonly core: Vec2;
  /** How far its corners' polygon may stray from it. */
  readonly slack: number;
}

function regionOf({ chord }: Skin, outline: Outline): Region {
  const corners = cornersOf(outline);
  const ranges = [0, 1].map((k) => rangeOf(corners, (corner) => corner[k]));
  const [a, b] = corners;
  const [middle, inward]: Vec2[] = [lerp2(a, b, 0.5), [a[1] - b[1], b[0] - a[0]]];
  const across = crossings(corners, middle, inward).find((t) => t > 1e-9) ?? 0;
  const slack = outline.some(({ sweep }) => sweep < 0) ? 3 * chord : 0;
  return { corners, ranges, core: add2(middle, scale2(inward, across / 2)), slack };
}

/** Where a line crosses a polygon's sides, in increasing units of its direction. */
function crossings(corners: readonly Vec2[], start: Vec2, direction: Vec2): number[] {
  const found: number[] = [];
  corners.forEach((corner, i) => {
    const [t, share] = meeting(start, direction, corner, sub2(corners.at(i - 1)!, corner));
    if (share >= -1e-9 && share <= 1 + 1e-9) found.push(t);
  });
  return found.sort((a, b) => a - b);
}

/** What lies of a convex polygon above (1) or below (-1) a height. */
function clipped(corners: readonly Vec3[], height: number, side: 1 | -1): Vec3[] {
  const kept: Vec3[] = [];
  corners.forEach((to, i) => {
    const from = corners.at(i - 1)!;
    const [before, after] = [side * (from[2] - height), side * (to[2] - height)];
    if (before * after < 0) kept.push(lerp(from, to, before / (before - after)));
    if (after >= 0) kept.push(to);
  });
  return kept;
}

function reachesInto({ corners, ranges, core, slack }: Region, facet: readonly Vec2[], facetSlack: number): boolean {
  const depth = slack + facetSlack;
  const isApart = ranges.some(([low, high], k) => facet.every((p) => p[k] < low) || facet.every((p) => p[k] > high));
  if (isApart) return false;
  const isDeep = (point: Vec2): boolean =>
    polygonContains(corners, point) && corners.every((to, i) => distanceToSide(point, corners.at(i - 1)!, to) > depth);
  if (polygonContains(facet, core) || facet.some(isDeep)) return true;
  return facet.some((to, i) => {
    const from = facet.at(i - 1)!;
    if (distance2(from, to) <= depth) return false;
    const stops = [0, ...crossings(corners, from, sub2(to, from)).filter((t) => t > 0 && t < 1), 1];
    return stops.slice(1).some((stop, k) => isDeep(lerp2(from, to, (stops[k] + stop) / 2)));
  });
}
