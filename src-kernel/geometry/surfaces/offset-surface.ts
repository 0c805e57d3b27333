import type { Interval } from '../../math/scalar.ts';
import { scaleOf, type Transform } from '../../math/transform.ts';
import type { Vec2 } from '../../math/vec2.ts';
import { add, addScaled, cross, length, readVec3, reject, writeVec3, type Vec3 } from '../../math/vec3.ts';
import type { Order } from '../curves/curve-base.ts';
import type { Surface } from '../surface.ts';
import { SurfaceBase, type Pole } from './surface-base.ts';

/** The points at a signed distance along another surface's normal, with that surface's parameters. */
export class OffsetSurface extends SurfaceBase {
  readonly kind = 'offset';
  readonly uDomain: Interval;
  readonly vDomain: Interval;
  readonly uPeriod: number;
  readonly vPeriod: number;
  readonly poles: readonly Pole[];
  readonly base: Surface;
  readonly distance: number;
  readonly #jet = new Float64Array(18);
  readonly #beside = new Float64Array(18);

  constructor(base: Surface, distance: number) {
    super();
    this.base = base;
    this.distance = distance;
    this.uDomain = base.uDomain;
    this.vDomain = base.vDomain;
    this.uPeriod = base.uPeriod;
    this.vPeriod = base.vPeriod;
    this.poles = base.poles.map((pole) => ({
      ...pole,
      point: addScaled(pole.point, base.normalAt(pole.point), distance),
    }));
  }

  evaluate(u: number, v: number, order: Order, out: Float64Array): void {
    if (order === 0) return writeVec3(out, 0, addScaled(this.base.point(u, v), this.base.normal(u, v), this.distance));
    this.#evaluateSlopes(u, v, out);
    if (order === 1) return;
    // Second derivatives would need the base's third, so they are differences of the first.
    const du = differenceStep(u, this.uDomain);
    const dv = differenceStep(v, this.vDomain);
    this.#evaluateSlopes(u + du, v, this.#beside);
    for (let k = 3; k < 9; k++) out[k + 6] = (this.#beside[k] - out[k]) / du;
    this.#evaluateSlopes(u, v + dv, this.#beside);
    for (let k = 6; k < 9; k++) out[k + 9] = (this.#beside[k] - out[k]) / dv;
  }

  override normal(u: number, v: number): Vec3 {
    return this.base.normal(u, v);
  }

  /** The two surfaces share their normals, and so the feet of their perpendiculars. */
  invert(point: Vec3, hint?: Vec2): Vec2 {
    return this.base.invert(point, hint);
  }

  uBreaks(from: number, to: number): number[] {
    return this.base.uBreaks(from, to);
  }

  vBreaks(from: number, to: number): number[] {
    return this.base.vBreaks(from, to);
  }

  transformed(transform: Transform): OffsetSurface {
    return new OffsetSurface(this.base.transformed(transform), this.distance * scaleOf(transform));
  }

  #evaluateSlopes(u: number, v: number, out: Float64Array): void {
    const normal = this.base.normal(u, v);
    this.base.evaluate(u, v, 2, this.#jet);
    const [s, su, sv, suu, suv, svv] = [0, 3, 6, 9, 12, 15].map((at) => readVec3(this.#jet, at));
    const area = length(cross(su, sv));
    const rate = area > 1e-14 ? this.distance / area : 0;
    writeVec3(out, 0, addScaled(s, normal, this.distance));
    writeVec3(out, 3, addScaled(su, reject(add(cross(suu, sv), cross(su, suv)), normal), rate));
    writeVec3(out, 6, addScaled(sv, reject(add(cross(suv, sv), cross(su, svv)), normal), rate));
  }
}

function differenceStep(t: number, [from, to]: Interval): number {
  return Number.isFinite(to - from) ? (t < (from + to) / 2 ? 1e-7 : -1e-7) * (to - from) : 1e-6;
}
