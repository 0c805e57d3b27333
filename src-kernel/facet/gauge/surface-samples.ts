import type { Surface } from '../../geometry/surface.ts';
import type { Pole } from '../../geometry/surfaces/surface-base.ts';
import { nearestTurn } from '../../math/scalar.ts';
import { LINEAR_TOLERANCE } from '../../math/tolerance.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';

/** Each sample is u, v, a point and a unit normal. */
export const STRIDE = 8;
export const POINT = 2;
export const NORMAL = 5;

const jet = new Float64Array(9);

/** Points of one surface, by number. The first number past the last is a probe, which the next probe overwrites. */
export class SurfaceSamples {
  readonly surface: Surface;
  readonly values: number[] = [0.5];
  readonly poles: (Pole | undefined)[] = [];
  count = 0;

  constructor(surface: Surface) {
    this.surface = surface;
  }

  u(sample: number): number {
    return this.values[STRIDE * sample];
  }

  v(sample: number): number {
    return this.values[STRIDE * sample + 1];
  }

  add(u: number, v: number, pole?: Pole): number {
    this.write(this.count, u, v);
    this.poles.push(pole);
    return this.count++;
  }

  /** Adds the sample a share of the way from a to b, in parameters. */
  addBetween(a: number, b: number, share: number): number {
    this.probeBetween(a, b, share);
    this.poles.push(undefined);
    return this.count++;
  }

  probeBetween(a: number, b: number, share: number): number {
    this.write(this.count, this.u(a) + share * (this.u(b) - this.u(a)), this.v(a) + share * (this.v(b) - this.v(a)));
    return this.count;
  }

  /**
   * Adds the foot of a point that lies within `tolerance` of the surface, searching from the sample `near` if there
   * is one.
   */
  addFoot(point: Vec3, tolerance: number, near: number): number {
    const { surface } = this;
    const pole = poleAt(surface, point, tolerance);
    if (pole) return this.add(...parametersOf(pole, surface.uDomain[0], surface.vDomain[0]), pole);
    if (near >= 0 && !this.poles[near]) {
      const foot = surface.invert(point, [this.u(near), this.v(near)]);
      this.write(this.count, foot[0], foot[1]);
      if (this.gap(this.count, point) <= 4 * tolerance) return this.keepProbe();
    }
    const foot = surface.invert(point);
    this.write(this.count, foot[0], foot[1]);
    return this.keepProbe();
  }

  /** Moves b by whole periods to lie nearest a. */
  unwrap(a: number, b: number): void {
    this.values[STRIDE * b] = nearestTurn(this.u(b), this.u(a), this.surface.uPeriod);
    this.values[STRIDE * b + 1] = nearestTurn(this.v(b), this.v(a), this.surface.vPeriod);
  }

  /** A pole has no parameters or normal of its own: if a or b is one, it takes them from the way to the other. */
  aimPoles(a: number, b: number): void {
    if (this.poles[a]) this.aim(a, b);
    else if (this.poles[b]) this.aim(b, a);
  }

  private aim(sample: number, toward: number): void {
    const u = this.u(toward);
    const v = this.v(toward);
    const pole = poleFacing(this.surface, this.poles[sample]!, u, v);
    const poleU = pole.axis === 'u' ? pole.value : u;
    const poleV = pole.axis === 'v' ? pole.value : v;
    // A sphere is as smooth at its poles as anywhere.
    if (this.surface.kind !== 'sphere') this.write(sample, poleU + 1e-4 * (u - poleU), poleV + 1e-4 * (v - poleV));
    this.values[STRIDE * sample] = poleU;
    this.values[STRIDE * sample + 1] = poleV;
    for (let k = 0; k < 3; k++) this.values[STRIDE * sample + POINT + k] = pole.point[k];
  }

  /** A point that lies a little off the surface may still have its foot on a pole. */
  private keepProbe(): number {
    const sample = this.count++;
    let found: Pole | undefined;
    for (const pole of this.surface.poles) {
      if (this.gap(sample, pole.point) < LINEAR_TOLERANCE) found = pole;
    }
    this.poles.push(found);
    return sample;
  }

  private gap(sample: number, point: Vec3): number {
    const at = STRIDE * sample + POINT;
    const x = this.values[at] - point[0];
    const y = this.values[at + 1] - point[1];
    const z = this.values[at + 2] - point[2];
    return Math.sqrt(x * x + y * y + z * z);
  }

  private write(sample: number, u: number, v: number): void {
    const { values } = this;
    const at = STRIDE * sample;
    this.surface.evaluate(u, v, 1, jet);
    let x = jet[4] * jet[8] - jet[5] * jet[7];
    let y = jet[5] * jet[6] - jet[3] * jet[8];
    let z = jet[3] * jet[7] - jet[4] * jet[6];
    let size = Math.sqrt(x * x + y * y + z * z);
    const speeds =
      Math.abs(jet[3]) + Math.abs(jet[4]) + Math.abs(jet[5]) + Math.abs(jet[6]) + Math.abs(jet[7]) + Math.abs(jet[8]);
    if (!(size > 1e-10 * speeds * speeds)) {
      [x, y, z] = this.surface.normal(u, v);
      size = 1;
    }
    values[at] = u;
    values[at + 1] = v;
    values[at + 2] = jet[0];
    values[at + 3] = jet[1];
    values[at + 4] = jet[2];
    values[at + 5] = x / size;
    values[at + 6] = y / size;
    values[at + 7] = z / size;
  }
}

/** The pole that a point of the given tolerance stands on. */
export function poleAt(surface: Surface, point: Vec3, tolerance: number): Pole | undefined {
  for (const pole of surface.poles) {
    if (distance(pole.point, point) <= 2 * tolerance + 10 * LINEAR_TOLERANCE) return pole;
  }
  return undefined;
}

/** The two poles of a pinched surface are one point, and only the way there tells them apart. */
export function poleFacing(surface: Surface, pole: Pole, u: number, v: number): Pole {
  const from = pole.axis === 'u' ? u : v;
  for (const other of surface.poles) {
    const nearer = other.axis === pole.axis && Math.abs(other.value - from) < Math.abs(pole.value - from);
    if (nearer && distance(other.point, pole.point) <= 10 * LINEAR_TOLERANCE) return other;
  }
  return pole;
}

/** The point of a pole's side that lies straight across from (u, v). */
export function parametersOf(pole: Pole, u: number, v: number): [u: number, v: number] {
  return pole.axis === 'u' ? [pole.value, v] : [u, pole.value];
}

/** 1 for a pole at the upper end of its parameter, and -1 for one at the lower. */
export function outwardAt(surface: Surface, pole: Pole): number {
  return pole.value === (pole.axis === 'u' ? surface.uDomain : surface.vDomain)[0] ? -1 : 1;
}
