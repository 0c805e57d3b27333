/**
 * How far a straight mesh edge is from meeting the tolerances. Its strain is about the number of equal pieces that
 * it must be cut into, so 1 or less passes.
 */
import type { Surface } from '../../geometry/surface.ts';
import type { Torus } from '../../geometry/surfaces/torus.ts';
import { memoize } from '../../math/memo.ts';
import { LINEAR_TOLERANCE } from '../../math/tolerance.ts';
import { distance } from '../../math/vec3.ts';
import { flawSize, type Limits } from '../tolerances.ts';
import { NORMAL, POINT, STRIDE, type SurfaceSamples } from './surface-samples.ts';

/** Between two normals an analytic surface holds no surprise. A free-form one must be probed. */
export function isFreeForm(surface: Surface): boolean {
  return (
    surface.kind === 'spline' ||
    surface.kind === 'extrusion' ||
    surface.kind === 'revolution' ||
    surface.kind === 'offset'
  );
}

/** The scale of a surface's detail. */
interface Grain {
  /** The mean size, in each parameter, of the pieces in which it is smooth. */
  readonly uCell: number;
  readonly vCell: number;
  readonly cellCount: number;
  /** About its size in space, or 0 for a surface that has no flaws to overlook. */
  readonly size: number;
}

const ANALYTIC_GRAIN: Grain = { uCell: Math.PI / 4, vCell: Infinity, cellCount: 1, size: 0 };

export const grainOf = (surface: Surface): Grain => (isFreeForm(surface) ? freeFormGrain(surface) : ANALYTIC_GRAIN);

const freeFormGrain = memoize((surface: Surface): Grain => {
  const [[u0, u1], [v0, v1]] = [surface.uDomain, surface.vDomain].map(([from, to]) =>
    to - from < Infinity ? [from, to] : [0, 0],
  );
  const [columns, rows] = [surface.uBreaks(u0, u1).length - 1, surface.vBreaks(v0, v1).length - 1];
  return {
    uCell: (u1 - u0) / columns || Infinity,
    vCell: (v1 - v0) / rows || Infinity,
    cellCount: columns * rows,
    size: 2 * distance(surface.point(u0, v0), surface.point((u0 + u1) / 2, (v0 + v1) / 2)),
  };
});

/** The angle between two unit vectors from the square of their distance. Good to a part in a thousand at 60 degrees. */
export const angleOfGap = (squared: number): number =>
  Math.sqrt(squared) * (1 + squared * (1 / 24 + squared * (3 / 640 + squared * (5 / 7168))));

function depthInTorus({ frame, tubeOffset, minorRadius }: Torus, x: number, y: number, z: number): number {
  x -= frame.origin[0];
  y -= frame.origin[1];
  z -= frame.origin[2];
  const height = x * frame.z[0] + y * frame.z[1] + z * frame.z[2];
  const outward = Math.sqrt(Math.abs(x * x + y * y + z * z - height * height)) - tubeOffset;
  return minorRadius - Math.sqrt(outward * outward + height * height);
}

/** Splits times the square of the angle tolerance. A whole sphere takes about 30. */
const PATIENCE = 600;
const PATIENCE_PER_CELL = 3;

export class StrainGauge {
  readonly samples: SurfaceSamples;
  readonly limits: Limits;
  /** Of the edge last measured: its strain without regard to angle, and how far the surface stands above its middle. */
  sizeStrain = 0.5;
  sag = 0.5;
  readonly chord: number;
  /** Splines often hook or crumple along their sides. What is smaller than this is such a flaw, not their shape. */
  grain: number;
  /** How many more splits may be spent on the angle alone. */
  private patience: number;
  /** Along the crown of a torus the normal does not turn, yet a chord leaves the surface: so its sag is measured. */
  private readonly torus: Torus | undefined;
  private readonly uCell: number;
  private readonly vCell: number;

  /** Works to `chordShare` of the chord. */
  constructor(samples: SurfaceSamples, limits: Limits, chordShare: number) {
    this.samples = samples;
    this.limits = limits;
    this.chord = chordShare * limits.chord;
    this.torus = samples.surface.kind === 'torus' ? samples.surface : undefined;
    const { uCell, vCell, cellCount, size } = grainOf(samples.surface);
    this.uCell = uCell;
    this.vCell = vCell;
    this.patience = size > 0 ? (PATIENCE + PATIENCE_PER_CELL * cellCount) / limits.angle ** 2 : Infinity;
    this.grain = Math.max(10 * LINEAR_TOLERANCE, flawSize(size, limits));
  }

  /** From the ends alone: the surface is taken for the cubic that has their normals. */
  estimate(a: number, b: number): number {
    this.samples.aimPoles(a, b);
    const { values } = this.samples;
    const i = STRIDE * a;
    const j = STRIDE * b;
    const x = values[j + POINT] - values[i + POINT];
    const y = values[j + POINT + 1] - values[i + POINT + 1];
    const z = values[j + POINT + 2] - values[i + POINT + 2];
    const rise = -(values[i + NORMAL] * x + values[i + NORMAL + 1] * y + values[i + NORMAL + 2] * z);
    const fall = values[j + NORMAL] * x + values[j + NORMAL + 1] * y + values[j + NORMAL + 2] * z;
    const gap = this.normalGap(a, b);
    const even = this.torus
      ? 8 *
        depthInTorus(
          this.torus,
          values[i + POINT] + x / 2,
          values[i + POINT + 1] + y / 2,
          values[i + POINT + 2] + z / 2,
        )
      : (rise + fall) * (1 + gap / 14);
    const odd = Math.abs(rise - fall);
    const peak = odd / (Math.abs(even) + Math.sqrt(even * even + 3 * odd * odd) + 1e-300);
    const height = ((1 - peak * peak) * (Math.abs(even) + odd * peak)) / 8;
    this.sag = even / 8;
    this.sizeStrain = Math.sqrt(Math.max(height / this.chord, (x * x + y * y + z * z) / this.limits.longestEdge ** 2));
    return Math.max(this.sizeStrain, this.turnStrain(a, b, gap));
  }

  /**
   * From the surface itself, probed along the straight way in parameters. For a piece of boundary, `sideways`
   * also counts how far that way strays from the edge within the surface.
   */
  probe(a: number, b: number, sideways: boolean): number {
    const { samples } = this;
    samples.aimPoles(a, b);
    const cells =
      Math.abs(samples.u(b) - samples.u(a)) / this.uCell + Math.abs(samples.v(b) - samples.v(a)) / this.vCell;
    const count = Math.min(15, 1 + 2 * Math.floor(cells / 2 + 0.2));
    let height = 0;
    let gap = 0;
    for (let k = 1; k <= count; k++) {
      const probe = samples.probeBetween(a, b, k / (count + 1));
      height = Math.max(height, this.heightOver(a, b, probe, sideways));
      gap = Math.max(gap, this.normalGap(a, probe), this.normalGap(probe, b));
    }
    this.sizeStrain = Math.sqrt(height / this.chord);
    return Math.max(this.sizeStrain, this.turnStrain(a, b, gap));
  }

  /** A surface that folds over itself would draw splits without end. After too many, it is held to the chord alone. */
  countSplit(a: number, b: number): void {
    if (this.patience === Infinity) return;
    this.estimate(a, b);
    if (this.sizeStrain < 0.25 && --this.patience < 0) this.grain = Math.max(this.grain, 20 * this.limits.chord);
  }

  /** The share of a period that the edge spans. Near a whole one, its ends say nothing of what lies between. */
  periodShare(a: number, b: number): number {
    const { samples } = this;
    const { uPeriod, vPeriod } = samples.surface;
    const uShare = uPeriod && Math.abs(samples.u(b) - samples.u(a)) / uPeriod;
    return Math.max(uShare, vPeriod && Math.abs(samples.v(b) - samples.v(a)) / vPeriod);
  }

  /** The square of the distance between two normals. */
  normalGap(a: number, b: number): number {
    const { values } = this.samples;
    const x = values[STRIDE * b + NORMAL] - values[STRIDE * a + NORMAL];
    const y = values[STRIDE * b + NORMAL + 1] - values[STRIDE * a + NORMAL + 1];
    const z = values[STRIDE * b + NORMAL + 2] - values[STRIDE * a + NORMAL + 2];
    return x * x + y * y + z * z;
  }

  /** No splitting evens out the normals across a crease or at a singular point, so it stops at a fine grain. */
  isGrain(a: number, b: number): boolean {
    const { samples, limits } = this;
    const { values } = samples;
    let squared = 0;
    for (let k = POINT; k < NORMAL; k++) squared += (values[STRIDE * b + k] - values[STRIDE * a + k]) ** 2;
    if (squared < this.grain * this.grain) return true;
    if (squared > limits.chord * limits.chord || !isFreeForm(samples.surface)) return false;
    const share = limits.angle / 12;
    return (
      Math.abs(samples.u(b) - samples.u(a)) < share * this.uCell &&
      Math.abs(samples.v(b) - samples.v(a)) < share * this.vCell
    );
  }

  private turnStrain(a: number, b: number, gap: number): number {
    const strain = angleOfGap(gap) / this.limits.angle;
    return strain > 1 && this.isGrain(a, b) ? 1 : strain;
  }

  /** How far a sample lies from the line a-b: in all, or along its normal only. */
  private heightOver(a: number, b: number, sample: number, sideways: boolean): number {
    const { values } = this.samples;
    const i = STRIDE * a + POINT;
    const j = STRIDE * b + POINT;
    const at = STRIDE * sample + POINT;
    const dx = values[j] - values[i];
    const dy = values[j + 1] - values[i + 1];
    const dz = values[j + 2] - values[i + 2];
    let x = values[at] - values[i];
    let y = values[at + 1] - values[i + 1];
    let z = values[at + 2] - values[i + 2];
    const share = Math.max(0, Math.min(1, (x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz + 1e-300)));
    x -= share * dx;
    y -= share * dy;
    z -= share * dz;
    const squared = x * x + y * y + z * z;
    if (sideways) return Math.sqrt(squared);
    // Over the way aside, the surface may turn by as much as the angle tolerance.
    const height = Math.abs(x * values[at + 3] + y * values[at + 4] + z * values[at + 5]);
    const aside = Math.sqrt(Math.abs(squared - height * height));
    return Math.min(Math.sqrt(squared), height + (aside * this.limits.angle) / 2);
  }
}
