/** Polyhedra as the flat arrays that the viewport draws. */
import { KernelError } from '../../math/error.ts';
import { makeFrame, toLocal } from '../../math/frame.ts';
import type { Vec2 } from '../../math/vec2.ts';
import { dot, type Vec3 } from '../../math/vec3.ts';
import { triangulatePolygons } from '../../mesh/triangulation/triangulate-polygons.ts';
import { edgeKey, forEachEdge, type Polygon, type PseudoPolyhedron } from '../polyhedra/pseudo-polyhedron.ts';

export interface Picture {
  /** Nine numbers a triangle. */
  readonly triangles: Float32Array;
  /** Six numbers for each sharp edge. */
  readonly creases: Float32Array;
}

/** The cosine of the least turn that is drawn as an edge: more than any between the facets of one face. */
const CREASE = Math.cos(0.42);

export function pictureOf(solids: readonly PseudoPolyhedron[]): Picture {
  const triangles = solids.flatMap(({ points, polygons }) =>
    polygons.flatMap((polygon) => trianglesOf(points, polygon)),
  );
  return { triangles: new Float32Array(triangles.flat()), creases: new Float32Array(solids.flatMap(creasesOf).flat()) };
}

export const fanOf = (corners: readonly Vec3[]): Vec3[] =>
  corners.slice(2).flatMap((to, i) => [corners[0], corners[i + 1], to]);

function trianglesOf(points: readonly Vec3[], { plane, loops }: Polygon): Vec3[] {
  const corners = loops.flat().map((vertex) => points[vertex]);
  if (corners.length === 3) return corners;
  const frame = makeFrame(corners[0], plane.normal);
  const flat = loops.map((loop) => loop.map((vertex) => toLocal(frame, points[vertex])).map(([x, y]): Vec2 => [x, y]));
  try {
    return triangulatePolygons(flat).map((corner) => corners[corner]);
  } catch (error) {
    // Only a sliver crosses itself, and it would not be seen.
    if (error instanceof KernelError) return [];
    throw error;
  }
}

function creasesOf({ points, polygons }: PseudoPolyhedron): Vec3[] {
  const normals = new Map<number, Vec3>();
  const ends: Vec3[] = [];
  for (const polygon of polygons) {
    forEachEdge(polygon, (from, to) => {
      const key = edgeKey(from, to, points.length);
      const other = normals.get(key);
      if (other && dot(other, polygon.plane.normal) < CREASE) ends.push(points[from], points[to]);
      normals.set(key, polygon.plane.normal);
    });
  }
  return ends;
}
