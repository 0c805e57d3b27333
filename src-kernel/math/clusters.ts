import { growBox } from './box.ts';
import { BoxTree } from './box-tree.ts';
import { UnionFind } from './union-find.ts';
import { distance, type Vec3 } from './vec3.ts';

/** Joins the points, by index, that lie within `tolerance` of each other. */
export function clusterPoints(points: readonly Vec3[], tolerance: number): UnionFind {
  const clusters = new UnionFind(points.length);
  const tree = new BoxTree(points.map((point) => ({ min: point, max: point })));
  points.forEach((point, i) => {
    for (const j of tree.overlapping(growBox({ min: point, max: point }, tolerance))) {
      if (j < i && distance(point, points[j]) <= tolerance) clusters.union(i, j);
    }
  });
  return clusters;
}
