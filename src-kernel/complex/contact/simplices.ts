/** Where two points, segments or triangles touch. */
import { clamp } from '../../math/scalar.ts';
import { addScaled, along, cross, distance, dot, lerp, normalize, sub, type Vec3 } from '../../math/vec3.ts';

/** One, two or three corners. */
export type Simplex = readonly Vec3[];

const normalOf = ([a, b, c]: Simplex): Vec3 => normalize(cross(sub(b, a), sub(c, a)));

function sidesOf(simplex: Simplex): (readonly [Vec3, Vec3])[] {
  if (simplex.length < 3) return [[simplex[0], simplex[simplex.length - 1]]];
  return simplex.map((corner, i) => [corner, simplex[(i + 1) % 3]]);
}

/** Whether a simplex lies wholly to one side of a triangle's plane. */
export function clearsPlaneOf(triangle: Simplex, simplex: Simplex, tolerance: number): boolean {
  if (triangle.length < 3) return false;
  const normal = normalOf(triangle);
  const heights = simplex.map((corner) => along(corner, triangle[0], normal));
  return heights.every((height) => height > tolerance) || heights.every((height) => height < -tolerance);
}

/** A point of one simplex that is within `tolerance` of the other, if there is one. */
export function touchPoint(a: Simplex, b: Simplex, tolerance: number): Vec3 | undefined {
  if (clearsPlaneOf(a, b, tolerance) || clearsPlaneOf(b, a, tolerance)) return undefined;
  const inside = pointInTriangle(a, b, tolerance) ?? pointInTriangle(b, a, tolerance);
  if (inside) return inside;
  for (const first of sidesOf(a))
    for (const second of sidesOf(b)) {
      const [near, other] = nearestPair(first, second);
      if (distance(near, other) <= tolerance) return near;
    }
  return undefined;
}

/** A corner of a simplex that lies on a triangle, or the point where one of its sides passes through. */
function pointInTriangle(simplex: Simplex, triangle: Simplex, tolerance: number): Vec3 | undefined {
  if (triangle.length < 3) return undefined;
  const normal = normalOf(triangle);
  const heightOf = (point: Vec3): number => along(point, triangle[0], normal);
  const inPlane = simplex.filter((corner) => Math.abs(heightOf(corner)) <= tolerance);
  for (const [from, to] of sidesOf(simplex))
    if (heightOf(from) * heightOf(to) < 0)
      inPlane.push(lerp(from, to, heightOf(from) / (heightOf(from) - heightOf(to))));
  return inPlane.find((point) =>
    sidesOf(triangle).every(([from, to]) => dot(cross(sub(to, from), sub(point, from)), normal) > 0),
  );
}

function nearestPair([a0, a1]: readonly [Vec3, Vec3], [b0, b1]: readonly [Vec3, Vec3]): [Vec3, Vec3] {
  const [u, v, w] = [sub(a1, a0), sub(b1, b0), sub(a0, b0)];
  const [uu, uv, vv, uw, vw] = [dot(u, u), dot(u, v), dot(v, v), dot(u, w), dot(v, w)];
  const share = (over: number, under: number): number => (under > 0 ? clamp(over / under, 0, 1) : 0);
  const t = share(uv * share(uv * vw - vv * uw, uu * vv - uv * uv) + vw, vv);
  return [addScaled(a0, u, share(uv * t - uw, uu)), addScaled(b0, v, t)];
}
