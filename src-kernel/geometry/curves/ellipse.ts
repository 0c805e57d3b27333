import { toLocal } from '../../math/frame.ts';
import { bracketedRoot } from '../../math/roots.ts';
import { subdivide } from '../../math/scalar.ts';
import { scaleOf, type Transform } from '../../math/transform.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { ClosedConic } from './conic.ts';

/** Either radius may be the greater. */
export class Ellipse extends ClosedConic {
  readonly kind = 'ellipse';

  invert(point: Vec3, hint?: number): number {
    const { xRadius: a, yRadius: b } = this;
    const [x, y] = toLocal(this.frame, point);
    // The nearest point lies in the point's own quadrant, where the distance has one dip.
    const slope = (t: number): number =>
      (b * b - a * a) * Math.sin(t) * Math.cos(t) + a * Math.abs(x) * Math.sin(t) - b * Math.abs(y) * Math.cos(t);
    const [low, high] = [1e-14, Math.PI / 2 - 1e-14];
    const t = slope(low) >= 0 ? 0 : slope(high) <= 0 ? Math.PI / 2 : bracketedRoot(slope, low, high);
    return this.inTurn((y < 0 ? -1 : 1) * (x < 0 ? Math.PI - t : t), hint);
  }

  /** A slender ellipse does most of its turning near two points. */
  override breaks(from: number, to: number): number[] {
    const slenderness = Math.max(this.xRadius / this.yRadius, this.yRadius / this.xRadius);
    return subdivide(super.breaks(from, to), Math.min(8, Math.ceil(slenderness / 3)));
  }

  transformed(transform: Transform): Ellipse {
    const factor = scaleOf(transform);
    return new Ellipse(this.movedFrame(transform), this.xRadius * factor, this.yRadius * factor);
  }
}
