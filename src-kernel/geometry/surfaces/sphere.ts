import { toWorld, type Frame } from '../../math/frame.ts';
import { evenSteps, type Interval } from '../../math/scalar.ts';
import { scaleOf, transformFrame, type Transform } from '../../math/transform.ts';
import { RoundSurface, writeCircularMeridian } from './round-surface.ts';
import type { Pole } from './surface-base.ts';

/** v is the latitude. */
export class Sphere extends RoundSurface {
  readonly kind = 'sphere';
  readonly vDomain: Interval = [-Math.PI / 2, Math.PI / 2];
  readonly vPeriod = 0;
  readonly poles: readonly Pole[];
  readonly radius: number;

  constructor(frame: Frame, radius: number) {
    super(frame);
    this.radius = radius;
    this.poles = this.vDomain.map((value) => ({
      axis: 'v',
      value,
      point: toWorld(frame, 0, 0, Math.sign(value) * radius),
    }));
  }

  meridian(v: number, out: Float64Array): void {
    writeCircularMeridian(0, this.radius, v, out);
  }

  protected invertMeridian(radius: number, height: number): number {
    return Math.atan2(height, radius);
  }

  vBreaks(from: number, to: number): number[] {
    return evenSteps(from, to, Math.PI / 4);
  }

  transformed(transform: Transform): Sphere {
    return new Sphere(transformFrame(transform, this.frame), this.radius * scaleOf(transform));
  }
}
