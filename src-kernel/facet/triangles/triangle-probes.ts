import { POINT, STRIDE, type SurfaceSamples } from '../gauge/surface-samples.ts';
import type { ParameterBox } from '../layout/ring.ts';
import { firstAbove } from '../sorted.ts';
import type { TriangleShape } from './triangle-shape.ts';

const point = new Float64Array(3);

/** Looks at a free-form surface within a triangle of samples. */
export class TriangleProbes {
  private readonly samples: SurfaceSamples;
  /** The middles of the surface's smooth pieces. A bump could hide in any of them. */
  private readonly us: number[];
  private readonly vs: number[];

  constructor(samples: SurfaceSamples, { uMin, uMax, vMin, vMax }: ParameterBox) {
    this.samples = samples;
    this.us = middles(samples.surface.uBreaks(uMin, uMax));
    this.vs = middles(samples.surface.vBreaks(vMin, vMax));
  }

  /** The greatest distance of the surface from the triangle's plane, at its centre and in each piece that it covers. */
  height(shape: TriangleShape): number {
    const { samples, us, vs } = this;
    const { corners } = shape;
    const u = samples.u(corners[0]);
    const v = samples.v(corners[0]);
    const bu = samples.u(corners[1]) - u;
    const bv = samples.v(corners[1]) - v;
    const cu = samples.u(corners[2]) - u;
    const cv = samples.v(corners[2]) - v;
    let height = this.heightAt(shape, u + (bu + cu) / 3, v + (bv + cv) / 3);
    const area = bu * cv - bv * cu;
    const firstRow = firstAbove(vs, v + Math.min(0, bv, cv));
    for (let i = firstAbove(us, u + Math.min(0, bu, cu)); i < us.length && us[i] < u + Math.max(0, bu, cu); i++) {
      for (let j = firstRow; j < vs.length && vs[j] < v + Math.max(0, bv, cv); j++) {
        const towardB = ((us[i] - u) * cv - (vs[j] - v) * cu) / area;
        const towardC = ((vs[j] - v) * bu - (us[i] - u) * bv) / area;
        const isInside = towardB >= 0 && towardC >= 0 && towardB + towardC <= 1;
        if (isInside) height = Math.max(height, this.heightAt(shape, us[i], vs[j]));
      }
    }
    return height;
  }

  private heightAt({ corners, normal }: TriangleShape, u: number, v: number): number {
    const { surface, values } = this.samples;
    surface.evaluate(u, v, 0, point);
    let height = 0;
    for (let k = 0; k < 3; k++) height += (point[k] - values[STRIDE * corners[0] + POINT + k]) * normal[k];
    return Math.abs(height);
  }
}

function middles(breaks: readonly number[]): number[] {
  const found: number[] = [];
  for (let i = 1; i < breaks.length; i++) found.push((breaks[i - 1] + breaks[i]) / 2);
  return found;
}
