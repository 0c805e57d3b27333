import { toWorld, type Frame } from '../../math/frame.ts';
import type { Interval } from '../../math/scalar.ts';
import { scaleOf, transformFrame, type Transform } from '../../math/transform.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { RoundSurface, writeStraightMeridian } from './round-surface.ts';
import type { Pole } from './surface-base.ts';

/** One nappe, which widens along the frame's z axis. v is the height, and `radius` is the radius at height 0. */
export class Cone extends RoundSurface {
  readonly kind = 'cone';
  readonly vDomain: Interval;
  readonly vPeriod = 0;
  readonly poles: readonly Pole[];
  readonly radius: number;
  /** Between the axis and the surface: above 0 and below a right angle. */
  readonly halfAngle: number;
  /** How much the radius grows in a unit of height. */
  readonly slope: number;
  readonly apex: Vec3;

  constructor(frame: Frame, radius: number, halfAngle: number) {
    super(frame);
    this.radius = radius;
    this.halfAngle = halfAngle;
    this.slope = Math.tan(halfAngle);
    const apexHeight = 0 - radius / this.slope;
    this.apex = toWorld(frame, 0, 0, apexHeight);
    this.vDomain = [apexHeight, Infinity];
    this.poles = [{ axis: 'v', value: apexHeight, point: this.apex }];
  }

  meridian(v: number, out: Float64Array): void {
    writeStraightMeridian(this.radius, this.slope, v, out);
  }

  protected invertMeridian(radius: number, height: number): number {
    const { slope } = this;
    return Math.max(this.vDomain[0], (height + slope * (radius - this.radius)) / (1 + slope * slope));
  }

  vBreaks(from: number, to: number): number[] {
    return [from, to];
  }

  transformed(transform: Transform): Cone {
    return new Cone(transformFrame(transform, this.frame), this.radius * scaleOf(transform), this.halfAngle);
  }
}
