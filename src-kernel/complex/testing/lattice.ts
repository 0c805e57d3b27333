import type { Body } from '../../body/body.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { bodyOfPolygons } from '../polygons.ts';

export const shifted = (point: Vec3, axis: number, by = 1): Vec3 =>
  point.map((x, k) => (k === axis % 3 ? x + by : x)) as unknown as Vec3;

/** The corners of the unit square at a point, square to an axis. */
export const squareAt = (point: Vec3, axis: number): Vec3[] => [
  point,
  shifted(point, axis + 1),
  shifted(shifted(point, axis + 1), axis + 2),
  shifted(point, axis + 2),
];

export const cubeAt = (point: Vec3): Vec3[][] =>
  [0, 1, 2].flatMap((axis) => [squareAt(point, axis), squareAt(shifted(point, axis), axis)]);

/** Polygons, segments and points, given by position. A polygon that is given twice is made once. */
export function bodyFrom(polygons: Vec3[][], segments: Vec3[][] = [], lone: Vec3[] = []): Body {
  const indices = new Map<string, number>();
  const points: Vec3[] = [];
  const index = (point: Vec3) => {
    if (!indices.has(String(point))) indices.set(String(point), points.push(point) - 1);
    return indices.get(String(point))!;
  };
  const faces = [...new Map(polygons.map((corners) => [String(corners), corners.map(index)])).values()];
  return bodyOfPolygons('g', {
    faces,
    edges: segments.map((ends) => ends.map(index)),
    vertices: lone.map(index),
    points,
  });
}

/** Unit squares in the xy plane. */
export function grid(columns: number, rows = columns): Body {
  return bodyFrom(
    Array.from({ length: columns * rows }, (_, i) => squareAt([i % columns, Math.floor(i / columns), 0], 2)),
  );
}
