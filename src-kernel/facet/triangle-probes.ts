import type { ParameterBox } from './ring.ts';
import { firstAbove } from './sorted.ts';
import { NORMAL, POINT, STRIDE, type SurfaceSamples } from './surface-samples.ts';

/** Looks at the surface within a triangle of samples. */
export class TriangleProbes {
  private readonly samples: SurfaceSamples;
  /** The middles of the surface's smooth pieces. A bump could hide in any of them. */
  private readonly us: number[];
  private readonly vs: number[];
  private readonly normal = new Float64Array(3);

  constructor(samples: SurfaceSamples, { uMin, uMax, vMin, vMax }: ParameterBox) {
    this.samples = samples;
    this.us = middles(samples.surface.uBreaks(uMin, uMax));
    this.vs = middles(samples.surface.vBreaks(vMin, vMax));
  }

  /** The greatest distance of the surface from the triangle's plane, at its centre and in each piece that it covers. */
  height(a: number, b: number, c: number): number {
    const { samples, us, vs } = this;
    if (samples.poles[a] || samples.poles[b] || samples.poles[c]) return 0;
    facing(samples, a, b, c, this.normal);
    const u = samples.u(a);
    const v = samples.v(a);
    const bu = samples.u(b) - u;
    const bv = samples.v(b) - v;
    const cu = samples.u(c) - u;
    const cv = samples.v(c) - v;
    let height = this.heightAt(a, u + (bu + cu) / 3, v + (bv + cv) / 3);
    const area = bu * cv - bv * cu;
    const firstRow = firstAbove(vs, v + Math.min(0, bv, cv));
    for (let i = firstAbove(us, u + Math.min(0, bu, cu)); i < us.length && us[i] < u + Math.max(0, bu, cu); i++) {
      for (let j = firstRow; j < vs.length && vs[j] < v + Math.max(0, bv, cv); j++) {
        const towardB = ((us[i] - u) * cv - (vs[j] - v) * cu) / area;
        const towardC = ((vs[j] - v) * bu - (us[i] - u) * bv) / area;
        if (towardB >= 0 && towardC >= 0 && towardB + towardC <= 1)
          height = Math.max(height, this.heightAt(a, us[i], vs[j]));
      }
    }
    return height;
  }

  private heightAt(corner: number, u: number, v: number): number {
    const probe = this.samples.probe(u, v);
    const { values } = this.samples;
    let height = 0;
    for (let k = 0; k < 3; k++)
      height += (values[STRIDE * probe + POINT + k] - values[STRIDE * corner + POINT + k]) * this.normal[k];
    return Math.abs(height);
  }
}

/** Writes a triangle's unit normal, and returns the cosine of its angle to the mean of the surface's at its corners. */
export function facing({ values }: SurfaceSamples, a: number, b: number, c: number, normal: Float64Array): number {
  const i = STRIDE * a + POINT;
  const j = STRIDE * b + POINT;
  const k = STRIDE * c + POINT;
  const bx = values[j] - values[i];
  const by = values[j + 1] - values[i + 1];
  const bz = values[j + 2] - values[i + 2];
  const cx = values[k] - values[i];
  const cy = values[k + 1] - values[i + 1];
  const cz = values[k + 2] - values[i + 2];
  const x = by * cz - bz * cy;
  const y = bz * cx - bx * cz;
  const z = bx * cy - by * cx;
  const size = Math.sqrt(x * x + y * y + z * z) || 1;
  normal[0] = x / size;
  normal[1] = y / size;
  normal[2] = z / size;
  let sum = 0;
  for (let axis = 0, at = NORMAL - POINT; axis < 3; axis++, at++)
    sum += normal[axis] * (values[i + at] + values[j + at] + values[k + at]);
  return sum / 3;
}

/** The height of the quadratic that is 0 at a triangle's corners and has the given heights at its sides' middles. */
export function innerPeak(p: number, q: number, r: number): number {
  const towardP = p * (q + r - p);
  const towardQ = q * (r + p - q);
  const towardR = r * (p + q - r);
  // Unless the summit lies within the triangle, the highest point is on a side.
  if (towardP <= 0 || towardQ <= 0 || towardR <= 0) return 0;
  return Math.abs((4 * p * q * r) / (towardP + towardQ + towardR));
}

function middles(breaks: readonly number[]): number[] {
  return breaks.slice(1).map((end, i) => (breaks[i] + end) / 2);
}
