import { minBy, sumOf } from '../math/collections.ts';
import type { Round } from './grow.ts';

/** How many vertices a patch gathers. A small one fits between edges, and a large one gives a better guess. */
const STRIP_SIZES = [8, 14];
const DISC_SIZES = [12, 30];

function smoothNeighbours({ partition, taken }: Round, region: number): number[] {
  const neighbours: number[] = [];
  for (const [other, { isSmooth }] of partition.borders[region]) if (isSmooth && !taken[other]) neighbours.push(other);
  return neighbours;
}

/** All the free regions that smooth borders connect to one. */
export function smoothComponent(round: Round, start: number): number[] {
  const members = new Set([start]);
  for (const member of members) for (const other of smoothNeighbours(round, member)) members.add(other);
  return [...members];
}

/** A region with each of its smooth neighbours in turn, longest border first. */
export function pairsAround(round: Round, start: number, most: number): number[][] {
  const borders = round.partition.borders[start];
  return smoothNeighbours(round, start)
    .sort((a, b) => borders.get(b)!.length - borders.get(a)!.length)
    .slice(0, most)
    .map((other) => [start, other]);
}

/** Patches about a region that may lie within one face. */
export function* patchesAround(round: Round, start: number): Generator<number[]> {
  const { borders, regions } = round.partition;
  const perimeter = (region: number): number => sumOf(borders[region].values(), (border) => border.length);
  // The long sides of a fillet's facets run along it, so crossing them keeps to the fillet, however short it is.
  const alongStrip = (from: number, to: number): number =>
    -borders[from].get(to)!.length / Math.max(perimeter(from), perimeter(to));
  if (regions[start].shape.kind !== 'plane') yield* bandsAround(round, start, alongStrip);
  else {
    yield* patchesBy(round, start, STRIP_SIZES, alongStrip);
    yield* patchesBy(round, start, DISC_SIZES, () => 0);
  }
}

type Cost = (from: number, to: number) => number;

/** Regions in the order in which a patch takes them: cheapest border first, and among equals, oldest first. */
function* spread(round: Round, start: number, cost: Cost): Generator<number> {
  const members = new Set<number>();
  const frontier = new Map([[start, 0]]);
  while (frontier.size > 0) {
    const [member] = minBy(frontier, (entry) => entry[1])!;
    frontier.delete(member);
    members.add(member);
    yield member;
    for (const other of smoothNeighbours(round, member)) {
      if (!members.has(other)) frontier.set(other, Math.min(frontier.get(other) ?? Infinity, cost(member, other)));
    }
  }
}

function* patchesBy(round: Round, start: number, sizes: readonly number[], cost: Cost): Generator<number[]> {
  const members: number[] = [];
  const vertices = new Set<number>();
  const wanted = [...sizes];
  for (const member of spread(round, start, cost)) {
    members.push(member);
    for (const vertex of round.partition.regions[member].vertices) vertices.add(vertex);
    if (vertices.size < wanted[0] || members.length < 2) continue;
    yield [...members];
    while (vertices.size >= wanted[0]) wanted.shift();
    if (wanted.length === 0) return;
  }
}

/** A band of a torus also lies on a cone, and may have been taken for one. A few such bands give the torus. */
function* bandsAround(round: Round, start: number, cost: Cost): Generator<number[]> {
  yield* pairsAround(round, start, 3);
  const members: number[] = [];
  for (const member of spread(round, start, cost)) if (members.push(member) === 3) return yield members;
}
