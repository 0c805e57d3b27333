import { BoxTree } from '../../math/box-tree.ts';
import { boxesOverlap, boxOfPoints, diagonal, growBox, type Box } from '../../math/box.ts';
import { append } from '../../math/collections.ts';
import {
  addScaled,
  along,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  reject,
  sub,
  type Vec3,
} from '../../math/vec3.ts';
import { heightAbove, planeThrough, reversed, type HalfSpace } from '../polyhedra/pseudo-polyhedron.ts';
import type { Term } from './series.ts';

/** The cosine of the least turn that is an edge. */
const FLUSH = 0.9999;

/** A convex polygon of the sum's boundary, counter-clockwise from outside. */
interface Tile {
  readonly corners: readonly Vec3[];
  readonly plane: HalfSpace;
  readonly box: Box;
}

export interface PartialSum {
  readonly tiles: (readonly Vec3[])[];
  /** The two ends of each stretch of a tile's side that no tile in its plane goes on from. */
  readonly edges: Vec3[];
}

/** The boundary of the sum of the first terms: where two terms' faces lie back to back, both go. */
export function partialSum(terms: readonly Term[], count: number): PartialSum {
  const [{ solid: hull }] = terms;
  const near = 100 * hull.tolerance;
  const cellSize = 1e-4 * diagonal(boxOfPoints(hull.points));
  const tileOf = (corners: readonly Vec3[], plane: HalfSpace): Tile => ({
    corners,
    plane,
    box: growBox(boxOfPoints(corners), near),
  });
  const tilesByCell = new Map<number, Tile[]>();

  for (const { sign, solid } of terms.slice(0, count)) {
    for (const polygon of solid.polygons) {
      const { plane, loops } = sign > 0 ? polygon : reversed(polygon);
      const added = tileOf(
        loops[0].map((vertex) => solid.points[vertex]),
        plane,
      );
      const cell = Math.round(Math.abs(heightAbove(plane, hull.points[0])) / cellSize);
      let rest = [added.corners];
      const cancel = (tile: Tile): Tile | Tile[] => {
        const isBackToBack = boxesOverlap(tile.box, added.box) && dot(tile.plane.normal, plane.normal) < -FLUSH;
        if (!isBackToBack || added.corners.some((corner) => Math.abs(heightAbove(tile.plane, corner)) > near))
          return tile;
        rest = rest.flatMap((corners) => outside(corners, tile, near));
        return outside(tile.corners, added, near).map((corners) => tileOf(corners, tile.plane));
      };
      for (const nearby of [cell - 1, cell, cell + 1])
        tilesByCell.set(nearby, tilesByCell.get(nearby)?.flatMap(cancel) ?? []);
      for (const corners of rest) append(tilesByCell, cell, tileOf(corners, plane));
    }
  }
  const tiles = [...tilesByCell.values()].flat();
  return { tiles: tiles.map(({ corners }) => corners), edges: edgesOf(tiles, near) };
}

function edgesOf(tiles: readonly Tile[], near: number): Vec3[] {
  const tree = new BoxTree(tiles.map(({ box }) => box));
  return tiles.flatMap((tile) =>
    tile.corners.flatMap((to, i) => {
      const from = tile.corners.at(i - 1)!;
      const direction = normalize(sub(to, from));
      const isInLine = (point: Vec3): boolean => length(reject(sub(point, from), direction)) <= near;
      const covered = tree.overlapping(boxOfPoints([from, to])).flatMap((j) => {
        const other = tiles[j];
        if (other === tile || dot(other.plane.normal, tile.plane.normal) < FLUSH) return [];
        const stops = other.corners.filter(isInLine).map((point) => along(point, from, direction));
        return stops.length > 1 ? [[Math.min(...stops), Math.max(...stops)]] : [];
      });
      const ends: number[] = [];
      let reached = 0;
      for (const [start, end] of [...covered.sort((a, b) => a[0] - b[0]), [Infinity, Infinity]]) {
        const stop = Math.min(start, distance(from, to));
        if (stop > reached + near) ends.push(reached, stop);
        reached = Math.max(reached, end);
      }
      return ends.map((t) => addScaled(from, direction, t));
    }),
  );
}

/** Convex pieces that cover what a tile leaves of a polygon in its plane. */
function outside(polygon: readonly Vec3[], { corners, plane }: Tile, near: number): (readonly Vec3[])[] {
  const pieces: Vec3[][] = [];
  let inside = polygon;
  for (const [i, to] of corners.entries()) {
    const from = corners.at(i - 1)!;
    if (distance(from, to) <= near) continue;
    const side = planeThrough(from, normalize(cross(sub(to, from), plane.normal)));
    const heights = inside
      .map((corner) => heightAbove(side, corner))
      .map((height) => (Math.abs(height) > near ? height : 0));
    if (heights.every((height) => height >= 0)) return [polygon];
    if (heights.every((height) => height <= 0)) continue;
    pieces.push(half(inside, heights, 1));
    inside = half(inside, heights, -1);
  }
  return pieces;
}

function half(corners: readonly Vec3[], heights: readonly number[], side: 1 | -1): Vec3[] {
  return corners.flatMap((to, i) => {
    const [before, after] = [heights.at(i - 1)!, heights[i]];
    const crossing = before * after < 0 ? [lerp(corners.at(i - 1)!, to, before / (before - after))] : [];
    return side * after >= 0 ? [...crossing, to] : crossing;
  });
}
