import { KernelError } from '../../math/error.ts';
import { toWorld, type Frame } from '../../math/frame.ts';
import { clamp, evenSteps, FULL_TURN, TAU, type Interval } from '../../math/scalar.ts';
import { RELATIVE_TOLERANCE } from '../../math/tolerance.ts';
import { scaleOf, transformFrame, type Transform } from '../../math/transform.ts';
import { RoundSurface, writeCircularMeridian } from './round-surface.ts';
import { NO_POLES, type Pole } from './surface-base.ts';

/**
 * A tube that reaches the axis makes two surfaces, each with two poles: the apple outside and the lemon within.
 * The pinched torus is the apple whose radii are equal and whose poles are one point.
 */
export type TorusForm = 'ring' | 'apple' | 'lemon';

/** v is the angle round the tube, from 0 at the point farthest from the axis. */
export class Torus extends RoundSurface {
  readonly kind = 'torus';
  readonly vDomain: Interval = FULL_TURN;
  readonly vPeriod: number = TAU;
  readonly poles: readonly Pole[] = NO_POLES;
  readonly majorRadius: number;
  readonly minorRadius: number;
  readonly form: TorusForm;
  /** From the axis to the centre of the meridian. A lemon's lies across the axis, so there it is negative. */
  readonly tubeOffset: number;

  /** The radii decide between ring and apple; only a lemon must be asked for. */
  constructor(frame: Frame, majorRadius: number, minorRadius: number, form?: TorusForm) {
    super(frame);
    this.majorRadius = majorRadius;
    this.minorRadius = minorRadius;
    const clearsAxis = majorRadius > minorRadius * (1 + RELATIVE_TOLERANCE);
    if (form === 'lemon' && majorRadius >= minorRadius) {
      throw new KernelError('A lemon torus needs a minor radius greater than its major one.', frame.origin);
    }
    this.form = form === 'lemon' ? form : clearsAxis ? 'ring' : 'apple';
    this.tubeOffset = form === 'lemon' ? -majorRadius : majorRadius;
    if (clearsAxis) return;
    const pinched = this.tubeOffset > minorRadius * (1 - RELATIVE_TOLERANCE);
    const reach = pinched ? Math.PI : Math.acos(-this.tubeOffset / minorRadius);
    this.vDomain = [-reach, reach];
    this.vPeriod = 0;
    this.poles = this.vDomain.map((value) => ({
      axis: 'v',
      value,
      point: toWorld(frame, 0, 0, minorRadius * Math.sin(value)),
    }));
  }

  meridian(v: number, out: Float64Array): void {
    writeCircularMeridian(this.tubeOffset, this.minorRadius, v, out);
  }

  protected invertMeridian(radius: number, height: number, hint: number | undefined): number {
    const v = Math.atan2(height, radius - this.tubeOffset);
    if (this.vPeriod) return v;
    // Only the hint can tell the two poles of a pinched torus apart.
    if (hint !== undefined && Math.PI - Math.abs(v) < 1e-6)
      return clamp(Math.abs(v), 0, this.vDomain[1]) * (hint < 0 ? -1 : 1);
    return clamp(v, ...this.vDomain);
  }

  vBreaks(from: number, to: number): number[] {
    return evenSteps(from, to, Math.PI / 4);
  }

  transformed(transform: Transform): Torus {
    const factor = scaleOf(transform);
    return new Torus(
      transformFrame(transform, this.frame),
      this.majorRadius * factor,
      this.minorRadius * factor,
      this.form,
    );
  }
}
