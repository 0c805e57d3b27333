import type { SidedSurface } from '../../geometry/analytic-form.ts';
import { Circle } from '../../geometry/curves/circle.ts';
import type { Surface } from '../../geometry/surface.ts';
import { Cone } from '../../geometry/surfaces/cone.ts';
import { Cylinder } from '../../geometry/surfaces/cylinder.ts';
import { Sphere } from '../../geometry/surfaces/sphere.ts';
import type { SplineSurface } from '../../geometry/surfaces/spline-surface.ts';
import { Torus } from '../../geometry/surfaces/torus.ts';
import { makeFrame, toWorld, type Frame } from '../../math/frame.ts';
import { along, distance, dot, scale, type Vec3 } from '../../math/vec3.ts';
import { distanceFromAxis } from './directions.ts';

const SHARES = [0.02, 0.21, 0.4, 0.57, 0.78, 0.97];

/** Some systems write every surface as a spline. This is the cylinder, cone, sphere or torus that one stands for. */
export function roundForm(spline: SplineSurface, tolerance: number): SidedSurface | undefined {
  const [us, vs] = [spline.uDomain, spline.vDomain].map(([from, to]) =>
    SHARES.map((share) => from + share * (to - from)),
  );
  const rows = us.map((u) => vs.map((v) => spline.point(u, v)));
  const columns = vs.map((_, j) => rows.map((row) => row[j]));
  for (const [parallel, meridian] of [
    [rows[2], columns[2]],
    [columns[2], rows[2]],
  ]) {
    const axis = Circle.through(parallel[0], parallel[2], parallel[4])?.frame;
    const surface = axis && turnedThrough(axis, meridian, tolerance);
    if (!surface || rows.flat().some((point) => surface.distanceTo(point) > tolerance)) continue;
    return { surface, flipped: dot(surface.normalAt(rows[2][2]), spline.normal(us[2], vs[2])) < 0 };
  }
  return undefined;
}

function turnedThrough(axis: Frame, points: readonly Vec3[], tolerance: number): Surface | undefined {
  const [a, b, c] = [0, 2, 4].map((i): Vec3 => [
    distanceFromAxis(axis, points[i]),
    along(points[i], axis.origin, axis.z),
    0,
  ]);
  const frameAt = (height: number, way = 1): Frame => makeFrame(toWorld(axis, 0, 0, height), scale(axis.z, way));
  const [flare, rise] = [c[0] - a[0], c[1] - a[1]];
  if (Math.abs((b[0] - a[0]) * rise - (b[1] - a[1]) * flare) <= tolerance * distance(a, c)) {
    if (Math.abs(rise) <= tolerance) return undefined;
    if (Math.abs(flare) <= tolerance) return new Cylinder(axis, b[0]);
    return new Cone(frameAt(a[1], Math.sign(flare * rise)), a[0], Math.atan(Math.abs(flare / rise)));
  }
  const tube = Circle.through(a, b, c);
  if (!tube) return undefined;
  const [offset, height] = tube.frame.origin;
  if (Math.abs(offset) <= tolerance) return new Sphere(frameAt(height), tube.radius);
  return offset > 0 ? new Torus(frameAt(height), offset, tube.radius) : undefined;
}
