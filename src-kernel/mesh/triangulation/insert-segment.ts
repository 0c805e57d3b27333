import { next, previous, triangleOf } from '../half-edges.ts';
import type { Triangulation } from './triangulation.ts';

/**
 * Constrains the straight way from one inserted node toward another, as far as the first node on it, and returns
 * that node. If an earlier segment is in the way, changes nothing and returns `~half` for its half-edge.
 */
export function constrainToward(triangulation: Triangulation, from: number, to: number): number {
  const { origins, twins, walls } = triangulation;
  if (constrainIfJoined(triangulation, from, to)) return to;

  const first = wedgeToward(triangulation, from, to);
  if (triangulation.turn(from, origins[next(first)], to) === 0) return raiseWall(triangulation, first);

  const crossed: number[] = [];
  for (let half = next(first); ;) {
    if (walls[half] !== 0) return ~half;
    crossed.push(origins[half], origins[next(half)]);
    const twin = twins[half];
    const apex = origins[previous(twin)];
    const turn = triangulation.turn(from, to, apex);
    if (turn === 0) return clearWay(triangulation, from, apex, crossed);
    half = turn > 0 ? next(twin) : previous(twin);
  }
}

/** Most segments are edges of the triangulation already. */
export function constrainIfJoined(triangulation: Triangulation, from: number, to: number): boolean {
  const half = halfEdgeBetween(triangulation, from, to);
  if (half >= 0) raiseWall(triangulation, half);
  return half >= 0;
}

/** Fills `windings`: 0 outside, and one more on the left of each segment than on its right. */
export function countWindings(triangulation: Triangulation): void {
  const { twins, walls, windings } = triangulation;
  const reached = new Uint8Array(triangulation.triangleCount);
  const open = [triangleOf(triangulation.leaving[triangulation.givenCount])];
  reached[open[0]] = 1;
  windings[open[0]] = 0;
  while (open.length > 0) {
    const triangle = open.pop()!;
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      const twin = twins[half];
      const beyond = triangleOf(twin);
      if (twin < 0 || reached[beyond] === 1) continue;
      reached[beyond] = 1;
      windings[beyond] = windings[triangle] - walls[half] + walls[twin];
      open.push(beyond);
    }
  }
}

/** The half-edge from one node to another, or -1. */
function halfEdgeBetween(triangulation: Triangulation, from: number, to: number): number {
  const { origins, twins, leaving, givenCount } = triangulation;
  // The fan of an enclosing corner is open, so go around the other end.
  if (from >= givenCount && from < givenCount + 3) return twins[halfEdgeBetween(triangulation, to, from)];
  let half = leaving[from];
  do {
    if (origins[next(half)] === to) return half;
    half = triangulation.around(half);
  } while (half !== leaving[from]);
  return -1;
}

/** The half-edge leaving `from` whose triangle the way to `to` enters, or along which it runs. */
function wedgeToward(triangulation: Triangulation, from: number, to: number): number {
  const { origins } = triangulation;
  let half = triangulation.leaving[from];
  while (
    triangulation.turn(from, origins[next(half)], to) < 0 ||
    triangulation.turn(from, origins[previous(half)], to) >= 0
  ) {
    half = triangulation.around(half);
  }
  return half;
}

function raiseWall(triangulation: Triangulation, half: number): number {
  const { walls } = triangulation;
  const twin = triangulation.twins[half];
  walls[half] = (walls[half] || 1) + 1;
  walls[twin] ||= 1;
  return triangulation.origins[twin];
}

/** Flips away the edges that cross from-to, given as pairs of nodes. One of them always has a convex quadrilateral. */
function clearWay(triangulation: Triangulation, from: number, to: number, crossed: number[]): number {
  const { origins, twins } = triangulation;
  const disturbed: number[] = [];
  for (let i = 0; i < crossed.length; i += 2) {
    const a = crossed[i];
    const b = crossed[i + 1];
    const half = halfEdgeBetween(triangulation, a, b);
    const c = origins[previous(half)];
    const d = origins[previous(twins[half])];
    if (triangulation.turn(d, c, a) <= 0 || triangulation.turn(c, d, b) <= 0) {
      crossed.push(a, b);
      continue;
    }
    triangulation.flip(half);
    const sides = Math.sign(triangulation.turn(from, to, c)) * Math.sign(triangulation.turn(from, to, d));
    if (sides < 0) crossed.push(c, d);
    disturbed.push(half, next(half), previous(half), next(twins[half]), previous(twins[half]));
  }
  raiseWall(triangulation, halfEdgeBetween(triangulation, from, to));
  triangulation.relax(disturbed, triangulation);
  return to;
}
