/** The stretches of one line of parameters along which a face must be cut. */
import { domainAlong, otherAxis, periodAlong, polesAlong, type Axis } from '../../geometry/parameter-axes.ts';
import type { Surface } from '../../geometry/surface.ts';
import type { Pole } from '../../geometry/surfaces/surface-base.ts';
import { append } from '../../math/collections.ts';
import { bracketedRoot } from '../../math/roots.ts';
import { nearestTurn, wrap } from '../../math/scalar.ts';
import type { Edge } from '../body.ts';
import { stopBetween, type Stop } from '../edge-trace.ts';
import type { LoopPath, Stride } from './loop-paths.ts';
import { passages } from './seam-level.ts';

/** Where the line meets the boundary, or ends in a pole. */
export interface Meeting {
  /** The parameter that runs along the line. */
  readonly height: number;
  /** The loop's index. Each pole has a number of its own after those. */
  readonly loop: number;
  /** Whole periods between `height` and the loop's own path. */
  readonly lift: number;
  readonly enters: boolean;
  readonly place: { readonly edge: Edge; readonly t: number } | Pole;
}

/** A part of the line that lies in the face. */
export interface Stretch {
  readonly start: Meeting;
  readonly end: Meeting;
}

export function stretchesOf(surface: Surface, paths: readonly LoopPath[], across: Axis, level: number): Stretch[] {
  const along = otherAxis(across);
  const [period, [low]] = [periodAlong(surface, along), domainAlong(surface, along)];
  const meetings = paths
    .flatMap((path, loop) => path.flatMap((stride) => meetingOf(stride, loop, surface, across, level) ?? []))
    .sort((a, b) => (Math.abs(a.height - b.height) > 1e-9 ? a.height - b.height : Number(a.enters) - Number(b.enters)));
  const [first] = meetings;
  if (period && first) meetings.push({ ...first, height: first.height + period, lift: first.lift - 1 });
  polesAlong(surface, along).forEach((pole, i) => {
    const meeting = { height: pole.value, loop: paths.length + i, lift: 0, enters: pole.value === low, place: pole };
    if (meeting.enters) meetings.unshift(meeting);
    else meetings.push(meeting);
  });
  return meetings.flatMap((start, i) => {
    const end = meetings[i + 1];
    return start.enters && end && !end.enters && end.height > start.height ? [{ start, end }] : [];
  });
}

function meetingOf(stride: Stride, loop: number, surface: Surface, across: Axis, level: number): Meeting | undefined {
  const direction = passages(stride, across, level, periodAlong(surface, across));
  if (!direction) return undefined;
  const along = otherAxis(across);
  const period = periodAlong(surface, along);
  const { t, uv } = stopAtLevel(stride, surface, across, level);
  const height = period ? wrap(uv[along], domainAlong(surface, along)[0] - 1e-7 * period, period) : uv[along];
  const lift = period && Math.round((stride.from[along] - height) / period);
  // Left of a path that rises in u is greater v, and left of one that rises in v is lesser u.
  return { height, loop, lift, enters: direction > 0 === (across === 0), place: { edge: stride.edge, t } };
}

function stopAtLevel({ edge, stops }: Stride, surface: Surface, across: Axis, level: number): Stop {
  // In the edge's own direction, so that both passes along a slit find the very same place.
  const [a, b] = stops[0].t <= stops[1].t ? stops : [stops[1], stops[0]];
  const line = nearestTurn(level, a.uv[across], periodAlong(surface, across));
  const [atA, atB] = [a.uv[across] - line, b.uv[across] - line];
  if (atA * atB >= 0 || Math.min(Math.abs(atA), Math.abs(atB)) < 1e-11) return Math.abs(atA) < Math.abs(atB) ? a : b;
  const miss = (t: number): number => stopBetween(edge, surface, a, b, t).uv[across] - line;
  return stopBetween(edge, surface, a, b, bracketedRoot(miss, a.t, b.t, atA, atB));
}

/** A join between two loops, and the periods that one goes along the line in taking it. */
interface Link {
  readonly from: number;
  readonly to: number;
  readonly turns: number;
  readonly stretch?: Stretch;
}

/** The fewest stretches that lead from one loop or pole to another, by way of any holes. */
export function routeBetween(stretches: readonly Stretch[], first: number, second: number): Stretch[] | undefined {
  const links = stretches.map((stretch) => ({ from: stretch.start.loop, to: stretch.end.loop, turns: 0, stretch }));
  return windingCycle([...links, { from: second, to: first, turns: 1 }], first);
}

/** Stretches that, with the holes between them, go once round a torus. */
export function routeRound(stretches: readonly Stretch[]): Stretch[] | undefined {
  const links = stretches.map((stretch) => {
    const { start, end } = stretch;
    return { from: start.loop, to: end.loop, turns: start.lift - end.lift, stretch };
  });
  return windingCycle(links, links[0]?.from ?? 0);
}

/** Grows a tree from `root` until a link closes a cycle whose turns do not cancel. */
function windingCycle(links: readonly Link[], root: number): Stretch[] | undefined {
  const leaving = new Map<number, Link[]>();
  for (const link of links) {
    append(leaving, link.from, link);
    append(leaving, link.to, { ...link, from: link.to, to: link.from, turns: -link.turns });
  }
  const reached = new Map<number, { turns: number; by?: Link }>([[root, { turns: 0 }]]);
  for (const [loop, { turns }] of reached) {
    for (const link of leaving.get(loop) ?? []) {
      const known = reached.get(link.to);
      if (!known) reached.set(link.to, { turns: turns + link.turns, by: link });
      if (!known || known.turns === turns + link.turns) continue;
      const cycle = new Set([link]);
      for (const end of [link.from, link.to]) {
        for (let by = reached.get(end)?.by; by; by = reached.get(by.from)?.by) if (!cycle.delete(by)) cycle.add(by);
      }
      return [...cycle].flatMap(({ stretch }) => stretch ?? []);
    }
  }
  return undefined;
}
