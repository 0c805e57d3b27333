import { KernelError } from '../math/error.ts';
import { makeFrame } from '../math/frame.ts';
import { cross2, sub2, type Vec2 } from '../math/vec2.ts';
import { add, along, cross, length, ORIGIN, sub, type Vec3 } from '../math/vec3.ts';
import { triangulatePolygons } from './triangulation/triangulate-polygons.ts';

/** Twice the area vector of a closed polygon in space. */
export function loopNormal(points: readonly Vec3[]): Vec3 {
  return points.reduce(
    (sum, p, i) => add(sum, cross(sub(p, points[0]), sub(points[(i + 1) % points.length], points[0]))),
    ORIGIN,
  );
}

/**
 * Triangles that span a loop of vertices in space, wound as it is, and that leave out any `islands` inside it.
 * Nothing if the loops cross themselves as seen along their normal.
 */
export function triangulateLoop(
  positions: Float64Array,
  loop: readonly number[],
  islands: readonly (readonly number[])[] = [],
): number[] | undefined {
  const pointOf = (v: number): Vec3 => [positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]];
  const normal = loopNormal(loop.map(pointOf));
  if (!(length(normal) > 0)) return undefined;
  const frame = makeFrame(pointOf(loop[0]), normal);
  const flatten = (v: number): Vec2 => [
    along(pointOf(v), frame.origin, frame.x),
    along(pointOf(v), frame.origin, frame.y),
  ];
  const polygons = [loop, ...islands].map((vertices) => vertices.map(flatten));
  if (loop.length === 4 && islands.length === 0 && turnsLeftThroughout(polygons[0])) {
    return [loop[0], loop[1], loop[2], loop[0], loop[2], loop[3]];
  }
  const vertices = [loop, ...islands].flat();
  try {
    return triangulatePolygons(polygons).map((i) => vertices[i]);
  } catch (error) {
    if (error instanceof KernelError) return undefined;
    throw error;
  }
}

function turnsLeftThroughout(polygon: readonly Vec2[]): boolean {
  const at = (i: number): Vec2 => polygon[i % polygon.length];
  return polygon.every((p, i) => cross2(sub2(at(i + 1), p), sub2(at(i + 2), at(i + 1))) > 0);
}
