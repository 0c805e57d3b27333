/** Real parts are flat only to within rounding. Here coplanar faces get one plane, and their vertices are put on it. */
import { solve3 } from '../../math/linear.ts';
import { addScaled, distance, dot, ORIGIN, sub, type Vec3 } from '../../math/vec3.ts';
import { heightAbove, type HalfSpace } from '../polyhedra/pseudo-polyhedron.ts';

export interface FlatFace {
  readonly plane: HalfSpace;
  readonly vertices: readonly number[];
  readonly area: number;
}

/** No face is likely to be square to it, so it spreads out the planes that it sorts. */
const SKEW: Vec3 = [0.31, 0.53, 0.79];
/** Radians. Files round directions to six digits or so. */
export const SAME_DIRECTION = 1e-4;
/** Keeps a vertex from running along planes that are nearly parallel. */
const DAMPING = 1e-5;

/** The farthest that a vertex lies from the plane of a face of its own. */
export function unevenness(points: readonly Vec3[], faces: readonly FlatFace[]): number {
  let most = 0;
  for (const { plane, vertices } of faces) {
    for (const vertex of vertices) most = Math.max(most, Math.abs(heightAbove(plane, points[vertex])));
  }
  return most;
}

/** The faces, each with the plane of the largest face that it is flush with. */
export function sharePlanes(
  points: readonly Vec3[],
  faces: readonly FlatFace[],
  size: number,
  near: number,
): FlatFace[] {
  const cellOf = ({ normal, offset }: HalfSpace): number =>
    Math.floor(
      (dot(normal, SKEW) + (offset - dot(normal, points[0])) / size) / (4 * SAME_DIRECTION + (2 * near) / size),
    );
  const cells = new Map<number, HalfSpace[]>();
  const shared = new Map<FlatFace, HalfSpace>();
  for (const face of faces.toSorted((a, b) => b.area - a.area)) {
    const cell = cellOf(face.plane);
    const known = [cell - 1, cell, cell + 1]
      .flatMap((nearby) => cells.get(nearby) ?? [])
      .find(
        (plane) =>
          distance(plane.normal, face.plane.normal) < SAME_DIRECTION &&
          face.vertices.every((vertex) => Math.abs(heightAbove(plane, points[vertex])) <= near),
      );
    if (!known) cells.set(cell, [...(cells.get(cell) ?? []), face.plane]);
    shared.set(face, known ?? face.plane);
  }
  return faces.map((face) => ({ ...face, plane: shared.get(face)! }));
}

/** Each point, moved the least that puts it on the planes of its faces. */
export function snapToPlanes(points: readonly Vec3[], faces: readonly Omit<FlatFace, 'area'>[]): Vec3[] {
  const planesAt: HalfSpace[][] = points.map(() => []);
  for (const { plane, vertices } of faces) for (const vertex of vertices) planesAt[vertex].push(plane);
  return points.map((point, vertex) => snap(snap(point, planesAt[vertex]), planesAt[vertex]));
}

function snap(point: Vec3, planes: readonly HalfSpace[]): Vec3 {
  const rows: [Vec3, Vec3, Vec3] = [
    [DAMPING, 0, 0],
    [0, DAMPING, 0],
    [0, 0, DAMPING],
  ];
  let error = ORIGIN;
  for (const plane of planes) {
    error = addScaled(error, plane.normal, heightAbove(plane, point));
    for (let k = 0; k < 3; k++) rows[k] = addScaled(rows[k], plane.normal, plane.normal[k]);
  }
  return sub(point, solve3(...rows, error) ?? ORIGIN);
}
