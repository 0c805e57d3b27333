import { transformPoint, type Transform } from './transform.ts';
import { distance, midpoint, type Vec3 } from './vec3.ts';

/** Aligned with the world's axes. */
export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
}

export const EMPTY_BOX: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };

export const isEmptyBox = (box: Box): boolean => box.min[0] > box.max[0];
export const boxCenter = (box: Box): Vec3 => midpoint(box.min, box.max);
export const diagonal = (box: Box): number => (isEmptyBox(box) ? 0 : distance(box.min, box.max));

export function boxOfPoints(points: Iterable<Vec3>): Box {
  let box = EMPTY_BOX;
  for (const point of points) box = uniteBoxes(box, { min: point, max: point });
  return box;
}

/** The box of flat x, y, z triples. */
export function boxOfCoordinates(coordinates: ArrayLike<number>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < coordinates.length; i += 3) {
    for (let k = 0; k < 3; k++) {
      const x = coordinates[i + k];
      if (x < min[k]) min[k] = x;
      if (x > max[k]) max[k] = x;
    }
  }
  return { min, max };
}

export function uniteBoxes(a: Box, b: Box): Box {
  return {
    min: [Math.min(a.min[0], b.min[0]), Math.min(a.min[1], b.min[1]), Math.min(a.min[2], b.min[2])],
    max: [Math.max(a.max[0], b.max[0]), Math.max(a.max[1], b.max[1]), Math.max(a.max[2], b.max[2])],
  };
}

/** The part that two overlapping boxes share. */
export function commonBox(a: Box, b: Box): Box {
  return {
    min: [Math.max(a.min[0], b.min[0]), Math.max(a.min[1], b.min[1]), Math.max(a.min[2], b.min[2])],
    max: [Math.min(a.max[0], b.max[0]), Math.min(a.max[1], b.max[1]), Math.min(a.max[2], b.max[2])],
  };
}

export function growBox({ min, max }: Box, margin: number): Box {
  return {
    min: [min[0] - margin, min[1] - margin, min[2] - margin],
    max: [max[0] + margin, max[1] + margin, max[2] + margin],
  };
}

export function boxesOverlap(a: Box, b: Box): boolean {
  for (let k = 0; k < 3; k++) if (a.min[k] > b.max[k] || b.min[k] > a.max[k]) return false;
  return true;
}

export function boxContains({ min, max }: Box, point: Vec3, margin = 0): boolean {
  for (let k = 0; k < 3; k++) if (point[k] < min[k] - margin || point[k] > max[k] + margin) return false;
  return true;
}

export function boxCorners({ min, max }: Box): Vec3[] {
  return Array.from({ length: 8 }, (_, i) => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]]);
}

export function transformBox(transform: Transform, box: Box): Box {
  return isEmptyBox(box) ? box : boxOfPoints(boxCorners(box).map((corner) => transformPoint(transform, corner)));
}
