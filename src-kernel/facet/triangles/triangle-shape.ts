import { NORMAL, POINT, STRIDE, type SurfaceSamples } from '../gauge/surface-samples.ts';

/** The shape in space of the triangle of samples that was last measured. */
export class TriangleShape {
  readonly corners = new Int32Array(3);
  /** Side k runs from corner k to the next. */
  readonly squaredSides = new Float64Array(3);
  readonly normal = new Float64Array(3);
  longestSide = 0;
  /** Its height over its longest side. */
  width = 0.5;
  /** The cosine of its normal's angle to the mean of the surface's at its corners. */
  facing = 0.5;
  private readonly samples: SurfaceSamples;

  constructor(samples: SurfaceSamples) {
    this.samples = samples;
  }

  measure(a: number, b: number, c: number): void {
    const { samples, corners, squaredSides, normal } = this;
    const { values } = samples;
    samples.aimPoles(a, b);
    samples.aimPoles(b, c);
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
    const i = STRIDE * a + POINT;
    const j = STRIDE * b + POINT;
    const k = STRIDE * c + POINT;
    const bx = values[j] - values[i];
    const by = values[j + 1] - values[i + 1];
    const bz = values[j + 2] - values[i + 2];
    const cx = values[k] - values[i];
    const cy = values[k + 1] - values[i + 1];
    const cz = values[k + 2] - values[i + 2];
    squaredSides[0] = bx * bx + by * by + bz * bz;
    squaredSides[2] = cx * cx + cy * cy + cz * cz;
    squaredSides[1] = squaredSides[0] + squaredSides[2] - 2 * (bx * cx + by * cy + bz * cz);
    this.longestSide = squaredSides[1] > squaredSides[0] ? 1 : 0;
    if (squaredSides[2] > squaredSides[this.longestSide]) this.longestSide = 2;

    const x = by * cz - bz * cy;
    const y = bz * cx - bx * cz;
    const z = bx * cy - by * cx;
    const twiceArea = Math.sqrt(x * x + y * y + z * z) + 1e-300;
    this.width = twiceArea / Math.sqrt(squaredSides[this.longestSide] + 1e-300);
    normal[0] = x / twiceArea;
    normal[1] = y / twiceArea;
    normal[2] = z / twiceArea;
    let sum = 0;
    for (let axis = 0, at = NORMAL - POINT; axis < 3; axis++, at++)
      sum += normal[axis] * (values[i + at] + values[j + at] + values[k + at]);
    this.facing = sum / 3;
  }
}

/** The height of the quadratic that is 0 at a triangle's corners and has the given heights at its sides' middles. */
export function innerPeak(sags: Float64Array): number {
  const p = sags[0];
  const q = sags[1];
  const r = sags[2];
  const towardP = p * (q + r - p);
  const towardQ = q * (r + p - q);
  const towardR = r * (p + q - r);
  // Unless the summit lies within the triangle, the highest point is on a side.
  if (towardP <= 0 || towardQ <= 0 || towardR <= 0) return 0;
  return Math.abs((4 * p * q * r) / (towardP + towardQ + towardR));
}
