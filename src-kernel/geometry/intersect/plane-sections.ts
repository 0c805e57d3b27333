/** The lines and conics that a plane cuts from a plane, a cylinder or a cone. */
import { boxCenter, diagonal, type Box } from '../../math/box.ts';
import { makeFrame, type Frame } from '../../math/frame.ts';
import { solve3 } from '../../math/linear.ts';
import {
  addScaled,
  along,
  cross,
  distance,
  dot,
  length,
  normalize,
  reject,
  scale,
  type Vec3,
} from '../../math/vec3.ts';
import { Circle } from '../curves/circle.ts';
import { Ellipse } from '../curves/ellipse.ts';
import { Hyperbola } from '../curves/hyperbola.ts';
import { Line } from '../curves/line.ts';
import { Parabola } from '../curves/parabola.ts';
import type { Cone } from '../surfaces/cone.ts';
import type { Cylinder } from '../surfaces/cylinder.ts';
import type { Plane } from '../surfaces/plane.ts';
import { wholeArc, type Arc } from './arc.ts';
import { lineThrough, type ExactSection } from './section.ts';

/** A conic this many times larger than the box loses its digits to rounding, and is better traced. */
const LARGEST_CONIC = 1e4;

export function sectionOfPlanes({ frame: a }: Plane, { frame: b }: Plane, box: Box, tolerance: number): ExactSection {
  const across = cross(a.z, b.z);
  if (length(across) * diagonal(box) <= tolerance) return { arcs: [] };
  const direction = normalize(across);
  const point = solve3(a.z, b.z, direction, [dot(a.z, a.origin), dot(b.z, b.origin), dot(direction, boxCenter(box))]);
  return { arcs: point ? [lineThrough(box, point, direction)] : [] };
}

/** For a plane that the cylinder's axis pierces. */
export function sectionOfCylinder(
  plane: Plane,
  cylinder: Cylinder,
  box: Box,
  tolerance: number,
): ExactSection | undefined {
  const { frame, radius } = cylinder;
  const normal = plane.frame.z;
  const cos = dot(normal, frame.z);
  if (radius > LARGEST_CONIC * Math.abs(cos) * (diagonal(box) + radius)) return undefined;
  const origin = addScaled(frame.origin, frame.z, along(plane.frame.origin, frame.origin, normal) / cos);
  const uphill = reject(frame.z, normal);
  if (length(uphill) * radius <= tolerance / 10) return { arcs: [wholeArc(new Circle({ ...frame, origin }, radius))] };
  return { arcs: [wholeArc(new Ellipse(makeFrame(origin, normal, uphill), radius / Math.abs(cos), radius))] };
}

/** For a plane that is not square to the cone's axis. */
export function sectionOfCone(plane: Plane, cone: Cone, box: Box, tolerance: number): ExactSection | undefined {
  const { apex, halfAngle } = cone;
  const normal = plane.frame.z;
  const uphill = reject(cone.frame.z, normal);
  const [cos, sin] = [dot(cone.frame.z, normal), length(uphill)];
  const [coneCos, coneSin] = [Math.cos(halfAngle), Math.sin(halfAngle)];
  const depth = along(plane.frame.origin, apex, normal);
  const reach = distance(boxCenter(box), apex) + diagonal(box);
  // With x uphill and y level, from the apex's foot: closure x² - 2 depth cos sin x + coneCos² y² is constant.
  const closure = coneCos * coneCos - sin * sin;
  const alongRuling = Math.abs(closure) * reach <= tolerance / 10;
  const frameAt = (x: number): Frame =>
    makeFrame(addScaled(addScaled(apex, normal, depth), uphill, x / sin), normal, uphill);

  if (Math.abs(depth) <= tolerance) {
    const { x, y } = frameAt(0);
    const spread = Math.sqrt(Math.abs(closure)) / coneCos;
    const directions = alongRuling ? [x] : closure > 0 ? [] : [addScaled(x, y, spread), addScaled(x, y, -spread)];
    const ruling = (direction: Vec3): Arc => ({ curve: new Line(apex, normalize(direction)), from: 0, to: reach });
    return { arcs: directions.map(ruling), points: [apex] };
  }
  if ((alongRuling || closure > 0) && depth * cos < 0) return { arcs: [] };
  if (alongRuling) {
    const focalLength = (depth * cos * sin) / (2 * coneCos * coneCos);
    const curve = new Parabola(frameAt((depth * (coneCos * coneCos - cos * cos)) / (2 * cos * sin)), focalLength);
    const end = Math.sqrt((2 * reach) / focalLength);
    return { arcs: [{ curve, from: -end, to: end }] };
  }
  const xRadius = Math.abs((depth * coneCos * coneSin) / closure);
  const yRadius = (Math.abs(depth) * coneSin) / Math.sqrt(Math.abs(closure));
  if (xRadius > LARGEST_CONIC * reach) return undefined;
  const frame = frameAt((depth * cos * sin) / closure);
  if (closure > 0) return { arcs: [wholeArc(new Ellipse(frame, xRadius, yRadius))] };
  const end = Math.asinh(reach / yRadius);
  return { arcs: [{ curve: new Hyperbola(frame, xRadius, yRadius), from: -end, to: end }] };
}

/** Equal cylinders whose axes meet cross in the two planes that halve the angles between the axes. */
export function sectionOfEqualCylinders(a: Cylinder, b: Cylinder, tolerance: number): ExactSection | undefined {
  const [first, second] = [a.frame, b.frame];
  const across = normalize(cross(first.z, second.z));
  if (length(cross(first.z, second.z)) < 1 / LARGEST_CONIC || Math.abs(a.radius - b.radius) > tolerance / 2)
    return undefined;
  if (Math.abs(along(first.origin, second.origin, across)) > tolerance / 2) return undefined;
  const side = cross(second.z, across);
  const center = addScaled(first.origin, first.z, along(second.origin, first.origin, side) / dot(first.z, side));
  const arcs = [1, -1].map((sign) => {
    const long = normalize(addScaled(first.z, second.z, sign));
    const frame = makeFrame(center, cross(long, across), long);
    return wholeArc(new Ellipse(frame, a.radius / length(reject(long, first.z)), a.radius));
  });
  return { arcs, points: [1, -1].map((sign) => addScaled(center, scale(across, sign), a.radius)) };
}
