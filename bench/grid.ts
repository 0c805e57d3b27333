import type { Body } from '../src-kernel/body/body.ts';
import { bodyOfPolygons } from '../src-kernel/complex/polygons.ts';
import type { Vec3 } from '../src-kernel/math/vec3.ts';

/** `side` × `side` unit squares that share their edges. */
export function gridOf(side: number): Body {
  const row = side + 1;
  const points = Array.from({ length: row * row }, (_, i): Vec3 => [i % row, Math.floor(i / row), 0]);
  const corners = Array.from({ length: side * side }, (_, i) => i + Math.floor(i / side));
  return bodyOfPolygons('grid', { points, faces: corners.map((i) => [i, i + 1, i + row + 1, i + row]) });
}
