import type { Frame } from '../../math/frame.ts';
import { UNBOUNDED } from '../../math/scalar.ts';
import { scaleOf, transformFrame, type Transform } from '../../math/transform.ts';
import { RoundSurface, writeStraightMeridian } from './round-surface.ts';
import { NO_POLES } from './surface-base.ts';

/** v is the height along the axis. */
export class Cylinder extends RoundSurface {
  readonly kind = 'cylinder';
  readonly vDomain = UNBOUNDED;
  readonly vPeriod = 0;
  readonly poles = NO_POLES;
  readonly radius: number;

  constructor(frame: Frame, radius: number) {
    super(frame);
    this.radius = radius;
  }

  meridian(v: number, out: Float64Array): void {
    writeStraightMeridian(this.radius, 0, v, out);
  }

  protected invertMeridian(_radius: number, height: number): number {
    return height;
  }

  vBreaks(from: number, to: number): number[] {
    return [from, to];
  }

  transformed(transform: Transform): Cylinder {
    return new Cylinder(transformFrame(transform, this.frame), this.radius * scaleOf(transform));
  }
}
