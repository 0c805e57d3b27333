import { toleranceAt } from '../math/tolerance.ts';
import {
  addScaled,
  cross,
  distanceSquared,
  length,
  normalize,
  perpendicular,
  readVec3,
  sub,
  writeVec3,
  type Vec3,
} from '../math/vec3.ts';

/** The sine of the angle below which rounding alone could give a triangle its area. */
const FLAT = 1e-12;

/**
 * Where a face narrows to nothing with no vertex there, or an edge has no length, a triangle that closes the mesh has
 * its corners in line. Moving one of them by the linear tolerance gives it an area and a normal.
 */
export function openFlatTriangles(
  positions: Float64Array,
  corners: Uint32Array,
  normalOf: (triangle: number) => Vec3,
): void {
  for (let round = 0, moved = true; moved && round < 4; round++) {
    moved = false;
    for (let first = 0; first < corners.length; first += 3) {
      if (!isFlat(positions, 3 * corners[first], 3 * corners[first + 1], 3 * corners[first + 2])) continue;
      open(positions, corners.subarray(first, first + 3), normalOf(first / 3));
      moved = true;
    }
  }
}

function isFlat(positions: Float64Array, a: number, b: number, c: number): boolean {
  const bx = positions[b] - positions[a];
  const by = positions[b + 1] - positions[a + 1];
  const bz = positions[b + 2] - positions[a + 2];
  const cx = positions[c] - positions[a];
  const cy = positions[c + 1] - positions[a + 1];
  const cz = positions[c + 2] - positions[a + 2];
  const x = by * cz - bz * cy;
  const y = bz * cx - bx * cz;
  const z = bx * cy - by * cx;
  const size = FLAT * (bx * bx + by * by + bz * bz + cx * cx + cy * cy + cz * cz);
  return x * x + y * y + z * z <= size * size;
}

/** Moves the corner that faces the longest side, so that the triangle turns about the given normal. */
function open(positions: Float64Array, corners: Uint32Array, normal: Vec3): void {
  const points = Array.from(corners, (vertex) => readVec3(positions, 3 * vertex));
  const opposite = points.map((_, k) => distanceSquared(points[(k + 1) % 3], points[(k + 2) % 3]));
  const apex = opposite.indexOf(Math.max(...opposite));
  const inward = cross(normal, sub(points[(apex + 2) % 3], points[(apex + 1) % 3]));
  const direction = length(inward) > 0 ? normalize(inward) : perpendicular(normal);
  writeVec3(positions, 3 * corners[apex], addScaled(points[apex], direction, toleranceAt(points[apex])));
}
