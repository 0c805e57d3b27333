import { makeFrame, type Frame } from '../../math/frame.ts';
import { scaleOf, type Transform } from '../../math/transform.ts';
import { add, addScaled, along, cross, dot, length, scale, sub, type Vec3 } from '../../math/vec3.ts';
import { ClosedConic } from './conic.ts';

/** The parameter is the angle from the frame's x axis. */
export class Circle extends ClosedConic {
  readonly kind = 'circle';
  readonly radius: number;

  constructor(frame: Frame, radius: number) {
    super(frame, radius, radius);
    this.radius = radius;
  }

  /** The circle that starts at `a` and runs through `b` to `c`, or nothing where they are in line. */
  static through(a: Vec3, b: Vec3, c: Vec3): Circle | undefined {
    const [ab, ac] = [sub(b, a), sub(c, a)];
    const normal = cross(ab, ac);
    const area = dot(normal, normal);
    if (!(area > 1e-20 * dot(ab, ab) * dot(ac, ac))) return undefined;
    const inward = scale(addScaled(scale(cross(normal, ab), dot(ac, ac)), cross(ac, normal), dot(ab, ab)), 0.5 / area);
    return new Circle(makeFrame(add(a, inward), normal, scale(inward, -1)), length(inward));
  }

  invert(point: Vec3, hint?: number): number {
    const { origin, x, y } = this.frame;
    return this.inTurn(Math.atan2(along(point, origin, y), along(point, origin, x)), hint);
  }

  override length(from: number, to: number): number {
    return this.radius * (to - from);
  }

  transformed(transform: Transform): Circle {
    return new Circle(this.movedFrame(transform), this.radius * scaleOf(transform));
  }
}
