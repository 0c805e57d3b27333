/** Closes what is left of a cutter's walls into its outline, where other features have taken bites out of them. */
import { minBy } from '../../math/collections.ts';
import { wrap } from '../../math/scalar.ts';
import { add2, cross2, distance2, dot2, scale2, sub2, type Vec2 } from '../../math/vec2.ts';
import { SAME_DIRECTION } from '../survey/flatten.ts';
import {
  centreOf,
  cornersOf,
  crossesItself,
  line,
  meeting,
  outlineArea,
  rotated,
  tangentOf,
  type Outline,
  type Segment,
} from './outline.ts';

/**
 * How gaps are closed, from the boldest guess to the safest.
 * - `extend`: walls go on until they meet, or else out of the stock.
 * - `square`: as `extend`, but they leave the stock straight out from their ends, their starts, or both.
 * - `bridge`: walls go on until they meet, or else are joined straight across.
 * - `chord`: all are joined straight across.
 */
export type Closure = 'extend' | (typeof SQUARE_CLOSURES)[number] | 'bridge' | 'chord';

export const SQUARE_CLOSURES = ['square-end', 'square-start', 'square'] as const;

/** The stock as seen in the outline's plane, and how far outside it a cutter turns round. */
export interface Surround {
  readonly min: Vec2;
  readonly max: Vec2;
  readonly margin: number;
  readonly near: number;
}

export interface Traced {
  readonly outline: Outline;
  /** Whether it leaves the stock. */
  readonly open: boolean;
}

interface Link {
  readonly from: Segment;
  readonly to: Segment;
  readonly via: readonly Vec2[];
  readonly cost: number;
}

type Linker = (from: Segment, to: Segment, surround: Surround) => Link | undefined;

export function traceOutline(pieces: readonly Segment[], closure: Closure, surround: Surround): Traced | undefined {
  const walls = mergeOverlaps(pieces, surround.near);
  const next = new Map<Segment, Link>();
  const reached = new Set<Segment>();
  const linkBy = (linker: Linker): boolean => {
    const before = next.size;
    const starts = walls.filter((wall) => !reached.has(wall));
    const links = walls.flatMap((from) =>
      next.has(from) ? [] : starts.flatMap((to) => linker(from, to, surround) ?? []),
    );
    for (const link of links.sort((a, b) => a.cost - b.cost)) {
      if (next.has(link.from) || reached.has(link.to) || closesEarly(link, next, walls.length)) continue;
      next.set(link.from, link);
      reached.add(link.to);
    }
    return next.size > before;
  };
  linkBy(touching);
  if (closure !== 'chord') linkBy(extended);
  const leaves = closure !== 'bridge' && closure !== 'chord';
  const open = linkBy(leaves ? (from, to) => roundOutside(from, to, surround, closure) : straightAcross) && leaves;
  if (!walls.length || next.size < walls.length) return undefined;

  const segments: Segment[] = [];
  for (let i = 0, wall = walls[0]; i < walls.length; i++) {
    const { to, via } = next.get(wall)!;
    const stops = [wall.to, ...via, to.from];
    segments.push(wall, ...stops.slice(1).map((stop, k) => line(stops[k], stop)));
    wall = to;
  }
  const outline = tidied(segments, surround.near);
  const sound = outlineArea(outline) > surround.near * surround.margin && !crossesItself(cornersOf(outline));
  return sound ? { outline, open } : undefined;
}

/** Whether a link would close a loop that leaves some of the walls out. */
function closesEarly({ from, to }: Link, next: ReadonlyMap<Segment, Link>, count: number): boolean {
  let [last, passed] = [to, 1];
  for (let link = next.get(last); link; link = next.get(last)) [last, passed] = [link.to, passed + 1];
  return last === from && passed < count;
}

const touching: Linker = (from, to, { near }) => {
  const cost = distance2(from.to, to.from);
  return cost <= 4 * near ? { from, to, via: [], cost } : undefined;
};

const extended: Linker = (from, to, { min, max, near }) => {
  const [leaving, arriving, gap] = [tangentOf(from, 1), tangentOf(to, 0), sub2(to.from, from.to)];
  if (Math.abs(cross2(leaving, arriving)) < SAME_DIRECTION) {
    const inLine = dot2(leaving, arriving) > 0 && dot2(gap, leaving) > 0 && Math.abs(cross2(gap, leaving)) <= near;
    return inLine ? { from, to, via: [], cost: 0 } : undefined;
  }
  const [ahead, behind] = meeting(from.to, leaving, to.from, arriving);
  const corner = add2(from.to, scale2(leaving, ahead));
  const inStock = corner.every((x, k) => x >= min[k] - near && x <= max[k] + near);
  return ahead > -near && behind < near && inStock ? { from, to, via: [corner], cost: ahead - behind } : undefined;
};

const straightAcross: Linker = (from, to) => ({ from, to, via: [], cost: distance2(from.to, to.from) });

/** Out along one wall, counter-clockwise round a rectangle about the stock, and in along the other. */
function roundOutside(from: Segment, to: Segment, { min, max, margin }: Surround, closure: Closure): Link {
  const [left, bottom, right, top] = [min[0] - margin, min[1] - margin, max[0] + margin, max[1] + margin];
  const corners: Vec2[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  const exit = (start: Vec2, direction: Vec2): { point: Vec2; place: number } => {
    const hits = corners.map((corner, side) => {
      const along = sub2(corners[(side + 1) % 4], corner);
      const [reach, share] = meeting(start, direction, corner, along);
      return { reach: cross2(direction, along) > 0 ? reach : Infinity, place: side + share };
    });
    const { reach, place } = minBy(hits, (hit) => hit.reach)!;
    return { point: add2(start, scale2(direction, reach)), place };
  };
  const turn = (end: Closure): number => (closure === end || closure === 'square' ? Math.PI / 2 : 0);
  const out = exit(from.to, rotated(tangentOf(from, 1), turn('square-end')));
  const back = exit(to.from, rotated(tangentOf(to, 0), Math.PI - turn('square-start')));
  const cost = wrap(back.place - out.place, 0, 4);
  const via = [out.point];
  for (let side = Math.floor(out.place) + 1; side < out.place + cost; side++) via.push(corners.at(side % 4)!);
  return { from, to, via: [...via, back.point], cost };
}

/** Pieces of one wall at different depths are seen on top of each other. */
function mergeOverlaps(pieces: readonly Segment[], near: number): Segment[] {
  let merged: Segment[] = [];
  for (let piece of pieces.filter(({ from, to }) => distance2(from, to) > near)) {
    merged = merged.filter((other) => {
      const union = piece.sweep || other.sweep ? arcUnion(piece, other, near) : lineUnion(piece, other, near);
      piece = union ?? piece;
      return !union;
    });
    merged.push(piece);
  }
  return merged;
}

function lineUnion(a: Segment, b: Segment, near: number): Segment | undefined {
  const direction = tangentOf(a, 0);
  const offsets = [b.from, b.to].map((end) => sub2(end, a.from));
  if (offsets.some((offset) => Math.abs(cross2(offset, direction)) > 2 * near)) return undefined;
  const [start, end] = offsets.map((offset) => dot2(offset, direction));
  const reach = distance2(a.from, a.to);
  if (end < start || end < -near || start > reach + near) return undefined;
  return line(start < 0 ? b.from : a.from, end > reach ? b.to : a.to);
}

function arcUnion(a: Segment, b: Segment, near: number): Segment | undefined {
  if (a.sweep * b.sweep <= 0 || distance2(centreOf(a), centreOf(b)) > 2 * near) return undefined;
  const centre = centreOf(a);
  if (Math.abs(distance2(a.from, centre) - distance2(b.from, centre)) > 2 * near) return undefined;
  const continued = (first: Segment, second: Segment): Segment | undefined => {
    const [p, q] = [sub2(first.from, centre), sub2(second.from, centre)];
    const way = Math.sign(first.sweep);
    const start = wrap(way * Math.atan2(cross2(p, q), dot2(p, q)), -SAME_DIRECTION, 2 * Math.PI);
    if (start > way * first.sweep + SAME_DIRECTION) return undefined;
    const end = start + way * second.sweep;
    return end > way * first.sweep ? { from: first.from, to: second.to, sweep: way * end } : first;
  };
  return continued(a, b) ?? continued(b, a);
}

/** Drops segments of no length, joins lines that go on from each other, and makes each end the next one's start. */
function tidied(segments: readonly Segment[], near: number): Segment[] {
  const kept = segments.filter(({ from, to }) => distance2(from, to) > 4 * near);
  const turns = kept.filter((segment, i) => {
    const before = kept.at(i - 1)!;
    const [arriving, leaving] = [tangentOf(before, 1), tangentOf(segment, 0)];
    return segment.sweep || before.sweep || distance2(arriving, leaving) > SAME_DIRECTION;
  });
  return turns.map((segment, i) => ({ ...segment, to: turns[(i + 1) % turns.length].from }));
}
