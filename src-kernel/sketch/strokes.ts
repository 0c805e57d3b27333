import { Circle } from '../geometry/curves/circle.ts';
import { Ellipse } from '../geometry/curves/ellipse.ts';
import { Line } from '../geometry/curves/line.ts';
import { wholeArc, type Arc } from '../geometry/intersect/arc.ts';
import { interpolateCurve } from '../geometry/spline/interpolate.ts';
import { KernelError } from '../math/error.ts';
import { directionToWorld, makeFrame, toWorld, type Frame } from '../math/frame.ts';
import { radians, TAU, wrap } from '../math/scalar.ts';
import { LINEAR_TOLERANCE } from '../math/tolerance.ts';
import type { Vec2 } from '../math/vec2.ts';
import { addScaled, angleBetween, cross, distance, midpoint, normalize, reject, sub, type Vec3 } from '../math/vec3.ts';
import type { SketchShape } from './curves.ts';

/** One smooth stretch of a sketch's curve, in space. */
export interface Stroke extends Arc {
  readonly id: string;
}

/** A curve of several strokes numbers them after its own id. */
export function strokesOf(shape: SketchShape, frame: Frame, id: string): Stroke[] {
  const place = ([x, y]: Vec2): Vec3 => toWorld(frame, x, y);
  switch (shape.type) {
    case 'point':
      return [];
    case 'line':
      return [straight(id, place(shape.from), place(shape.to))];
    case 'polyline':
      return shape.points.slice(1).map((to, i) => straight(`${id}.${i}`, place(shape.points[i]), place(to)));
    case 'polygon':
      return outline(id, shape.points.map(place), shape.radius);
    case 'rectangle': {
      const [[x, y], [width, height]] = [shape.corner, shape.size];
      return outline(
        id,
        [place([x, y]), place([x + width, y]), place([x + width, y + height]), place([x, y + height])],
        shape.radius,
      );
    }
    case 'circle':
      return [{ id, ...wholeArc(new Circle({ ...frame, origin: place(shape.center) }, shape.radius)) }];
    case 'arc':
      return [round(id, place(shape.center), frame.z, place(shape.from), place(shape.to))];
    case 'ellipse': {
      const turn = radians(shape.degrees ?? 0);
      const axes = makeFrame(place(shape.center), frame.z, directionToWorld(frame, Math.cos(turn), Math.sin(turn)));
      return [
        {
          id,
          ...wholeArc(
            shape.radii[0] === shape.radii[1] ? new Circle(axes, shape.radii[0]) : new Ellipse(axes, ...shape.radii),
          ),
        },
      ];
    }
    case 'slot':
      return slot(id, place(shape.from), place(shape.to), frame.z, shape.radius);
    case 'spline':
      return [{ id, ...wholeArc(interpolateCurve(shape.points.map(place), shape.closed)) }];
  }
}

function straight(id: string, from: Vec3, to: Vec3): Stroke {
  if (distance(from, to) <= LINEAR_TOLERANCE) throw new KernelError(`The line ${id} has no length.`, from);
  return { id, curve: Line.through(from, to), from: 0, to: distance(from, to) };
}

/** The ends are kept exactly, since other curves meet them: a centre given to a few digits moves to suit. */
function round(id: string, roughCenter: Vec3, normal: Vec3, from: Vec3, to: Vec3): Stroke {
  const radius = distance(roughCenter, from);
  if (distance(from, to) <= LINEAR_TOLERANCE) throw new KernelError(`The arc ${id} starts where it ends.`, from);
  if (Math.abs(distance(roughCenter, to) - radius) > 1e-3 * radius) {
    throw new KernelError(`The ends of the arc ${id} are not equally far from its centre.`, to);
  }
  const middle = midpoint(from, to);
  const center = addScaled(middle, reject(sub(roughCenter, middle), normalize(sub(to, from))), 1);
  const curve = new Circle(makeFrame(center, normal, sub(from, center)), distance(center, from));
  return { id, curve, from: 0, to: wrap(curve.invert(to), 0, TAU) };
}

function slot(id: string, from: Vec3, to: Vec3, normal: Vec3, radius: number): Stroke[] {
  straight(id, from, to);
  const left = normalize(cross(normal, sub(to, from)));
  const [a, b, c, d] = [
    addScaled(from, left, -radius),
    addScaled(to, left, -radius),
    addScaled(to, left, radius),
    addScaled(from, left, radius),
  ];
  return [
    straight(`${id}.0`, a, b),
    round(`${id}.1`, to, normal, b, c),
    straight(`${id}.2`, c, d),
    round(`${id}.3`, from, normal, d, a),
  ];
}

function outline(id: string, given: readonly Vec3[], radius = 0): Stroke[] {
  const repeatsFirst = given.length > 1 && distance(given[0], given[given.length - 1]) <= LINEAR_TOLERANCE;
  const points = repeatsFirst ? given.slice(0, -1) : given;
  if (points.length < 3) throw new KernelError(`The polygon ${id} needs three corners or more.`, points[0]);
  const at = (i: number): Vec3 => points[(i + points.length) % points.length];
  const sides = points.map((point, i) => straight(`${id}.${i}`, point, at(i + 1)));
  if (!radius) return sides;

  const directions = points.map((point, i) => normalize(sub(at(i + 1), point)));
  const before = (i: number): Vec3 => directions[(i + points.length - 1) % points.length];
  const setbacks = directions.map((direction, i) => radius * Math.tan(angleBetween(before(i), direction) / 2));
  return sides.flatMap((side, i) => {
    const [from, to] = [setbacks[i], side.to - setbacks[(i + 1) % points.length]];
    if (to - from < -LINEAR_TOLERANCE)
      throw new KernelError(`A corner radius of ${radius} does not fit the polygon ${id}.`, at(i));
    const rest = to - from > LINEAR_TOLERANCE ? [{ ...side, from, to }] : [];
    if (from <= LINEAR_TOLERANCE) return rest;
    const axis = normalize(cross(before(i), directions[i]));
    const end = side.curve.point(from);
    const center = addScaled(end, cross(axis, directions[i]), radius);
    return [round(`${id}.corner${i}`, center, axis, addScaled(at(i), before(i), -from), end), ...rest];
  });
}
