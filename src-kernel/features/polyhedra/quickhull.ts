import { orient3d } from 'robust-predicates';
import { cross, distance, length, sub, type Vec3 } from '../../math/vec3.ts';

export interface HullTriangle {
  /** Counter-clockwise from outside. */
  readonly corners: readonly [number, number, number];
  /** `neighbours[i]` lies across the edge that leaves `corners[i]`. */
  readonly neighbours: HullTriangle[];
  readonly doubledArea: number;
}

interface Triangle extends HullTriangle {
  readonly neighbours: Triangle[];
  /** The points that it has yet to enclose, and the highest of them. */
  outside: number[];
  summit: number;
  summitHeight: number;
  buried: boolean;
}

/**
 * The triangulated convex hull, or nothing where the points are flat. Visibility is decided exactly, so the result is
 * always convex and closed; a point that would raise it by less than `negligible` is left out.
 */
export function quickhull(points: readonly Vec3[], negligible: number): HullTriangle[] {
  const triangles = firstTetrahedron(points, negligible);
  share(points, points.keys(), triangles, negligible);
  for (const triangle of triangles) {
    if (triangle.buried || !triangle.outside.length) continue;
    const visible = buryVisible(points, triangle);
    const cone = coneOverHorizon(points, visible, triangle.summit);
    for (const old of visible) {
      share(points, old.outside, cone, negligible);
      old.outside = [];
    }
    for (const added of cone) triangles.push(added);
  }
  return triangles.filter(({ buried }) => !buried);
}

function triangleOn(points: readonly Vec3[], a: number, b: number, c: number): Triangle {
  const doubledArea = length(cross(sub(points[b], points[a]), sub(points[c], points[a])));
  return { corners: [a, b, c], neighbours: [], doubledArea, outside: [], summit: -1, summitHeight: 0, buried: false };
}

/** Six times the volume between a triangle and a point, positive in front of it. The sign is exact. */
function lift(points: readonly Vec3[], { corners }: HullTriangle, p: Vec3): number {
  const a = points[corners[0]];
  const b = points[corners[1]];
  const c = points[corners[2]];
  return -orient3d(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2], p[0], p[1], p[2]);
}

function farthest(points: readonly Vec3[], measure: (point: Vec3) => number): number {
  let [best, most] = [0, -1];
  points.forEach((point, i) => {
    const value = measure(point);
    if (value > most) [best, most] = [i, value];
  });
  return best;
}

function firstTetrahedron(points: readonly Vec3[], negligible: number): Triangle[] {
  if (points.length < 4) return [];
  const a = farthest(points, (p) => distance(p, points[0]));
  const b = farthest(points, (p) => distance(p, points[a]));
  const c = farthest(points, (p) => length(cross(sub(points[b], points[a]), sub(p, points[a]))));
  const base = triangleOn(points, a, b, c);
  const apex = farthest(points, (p) => Math.abs(lift(points, base, p)));
  const volume = lift(points, base, points[apex]);
  if (Math.abs(volume) <= negligible * base.doubledArea) return [];

  const [u, v] = volume > 0 ? [c, b] : [b, c];
  const faces = [
    triangleOn(points, a, u, v),
    triangleOn(points, u, a, apex),
    triangleOn(points, v, u, apex),
    triangleOn(points, a, v, apex),
  ];
  faces[0].neighbours.push(faces[1], faces[2], faces[3]);
  faces[1].neighbours.push(faces[0], faces[3], faces[2]);
  faces[2].neighbours.push(faces[0], faces[1], faces[3]);
  faces[3].neighbours.push(faces[0], faces[2], faces[1]);
  return faces;
}

/** Hands each vertex to the first triangle that it lies in front of. */
function share(points: readonly Vec3[], vertices: Iterable<number>, among: Triangle[], negligible: number): void {
  for (const vertex of vertices) {
    for (const triangle of among) {
      if (triangle.corners[2] === vertex) break;
      const height = lift(points, triangle, points[vertex]);
      if (height <= negligible * triangle.doubledArea) continue;
      triangle.outside.push(vertex);
      if (height > triangle.summitHeight) {
        triangle.summit = vertex;
        triangle.summitHeight = height;
      }
      break;
    }
  }
}

function buryVisible(points: readonly Vec3[], seed: Triangle): Triangle[] {
  const eye = points[seed.summit];
  const visible = [seed];
  seed.buried = true;
  for (const triangle of visible) {
    for (const neighbour of triangle.neighbours) {
      if (neighbour.buried || lift(points, neighbour, eye) <= 0) continue;
      neighbour.buried = true;
      visible.push(neighbour);
    }
  }
  return visible;
}

function coneOverHorizon(points: readonly Vec3[], visible: readonly Triangle[], eye: number): Triangle[] {
  const leaving = new Map<number, Triangle>();
  for (const { corners, neighbours } of visible) {
    neighbours.forEach((beyond, i) => {
      if (beyond.buried) return;
      const to = corners[(i + 1) % 3];
      const added = triangleOn(points, corners[i], to, eye);
      added.neighbours.push(beyond, added, added);
      beyond.neighbours[beyond.corners.indexOf(to)] = added;
      leaving.set(corners[i], added);
    });
  }
  for (const added of leaving.values()) {
    const next = leaving.get(added.corners[1])!;
    added.neighbours[1] = next;
    next.neighbours[2] = added;
  }
  return [...leaving.values()];
}
