/** Dragging a box to the right takes what lies wholly inside it; dragging it to the left takes all that it touches. */
import type { Matrix4 } from 'three';
import type { Vec2 } from '../../../src-kernel/math/vec2.ts';
import type { Entity, EntityKind, PickKind } from '../../state/entity.ts';
import type { Placed } from '../placed.ts';
import type { PickScene } from './pick.ts';

type Overlap = 'inside' | 'across' | 'outside';

/** The box, in clip space, and the points that are being tested against it. */
class ClipWindow {
  readonly #low: Vec2;
  readonly #high: Vec2;
  #projected = new Float32Array();
  /** Which sides of the box each point is beyond, a bit a side. */
  #codes = new Uint8Array();

  constructor(a: Vec2, b: Vec2) {
    this.#low = [Math.min(a[0], b[0]), Math.min(a[1], b[1])];
    this.#high = [Math.max(a[0], b[0]), Math.max(a[1], b[1])];
  }

  load(points: ArrayLike<number>, { elements: m }: Matrix4): void {
    const count = points.length / 3;
    const [[left, bottom], [right, top]] = [this.#low, this.#high];
    this.#projected = new Float32Array(2 * count);
    this.#codes = new Uint8Array(count);
    for (let p = 0; p < count; p++) {
      const [x, y, z] = [points[3 * p], points[3 * p + 1], points[3 * p + 2]];
      const w = Math.max(m[3] * x + m[7] * y + m[11] * z + m[15], 1e-9);
      const u = (this.#projected[2 * p] = (m[0] * x + m[4] * y + m[8] * z + m[12]) / w);
      const v = (this.#projected[2 * p + 1] = (m[1] * x + m[5] * y + m[9] * z + m[13]) / w);
      this.#codes[p] = (u < left ? 1 : u > right ? 2 : 0) | (v < bottom ? 4 : v > top ? 8 : 0);
    }
  }

  /** How the hull of all the loaded points may meet the box. */
  hullOverlap(): Overlap {
    if (this.#codes.every((code) => code === 0)) return 'inside';
    return this.#codes.reduce((common, code) => common & code) === 0 ? 'across' : 'outside';
  }

  /** A segment is a triangle with two corners alike, and a point is one with three. */
  triangleOverlap(a: number, b: number, c: number): Overlap {
    const codes = this.#codes;
    if ((codes[a] | codes[b] | codes[c]) === 0) return 'inside';
    if ((codes[a] & codes[b] & codes[c]) !== 0) return 'outside';
    return this.#separates(a, b, c) || this.#separates(b, c, a) || this.#separates(c, a, b) ? 'outside' : 'across';
  }

  /** Whether the line through `a` and `b` has the whole box on one side, and `c` not on that side. */
  #separates(a: number, b: number, c: number): boolean {
    const p = this.#projected;
    const side = (x: number, y: number): number =>
      Math.sign((p[2 * b] - p[2 * a]) * (y - p[2 * a + 1]) - (p[2 * b + 1] - p[2 * a + 1]) * (x - p[2 * a]));
    const [[left, bottom], [right, top]] = [this.#low, this.#high];
    const sum = side(left, bottom) + side(left, top) + side(right, bottom) + side(right, top);
    return Math.abs(sum) === 4 && side(p[2 * c], p[2 * c + 1]) !== Math.sign(sum);
  }
}

export function pickInBox({ parts, camera }: PickScene, from: Vec2, to: Vec2, kind: PickKind): Entity[] {
  const toClip = ([x, y]: Vec2): Vec2 => [(2 * x) / camera.size[0] - 1, 1 - (2 * y) / camera.size[1]];
  const window = new ClipWindow(toClip(from), toClip(to));
  const touching = to[0] < from[0];
  const isTaken = (overlap: Overlap): boolean => overlap === 'inside' || (touching && overlap === 'across');
  return parts.flatMap((placed): Entity[] => {
    const part = placed.part.id;
    window.load(cornersOf(placed), camera.toClip);
    const whole = window.hullOverlap();
    if (whole === 'outside') return [];
    const matrix = camera.toClip.clone().multiply(placed.matrix);
    if (kind !== 'body') {
      const overlaps = whole === 'inside' ? undefined : overlapsOf(placed, kind, window, matrix);
      const ids = placed.shape.idsOf(kind).filter((_, index) => !overlaps || isTaken(overlaps[index]));
      return ids.map((id) => ({ kind, part, id }));
    }
    const kinds = whole === 'inside' ? [] : (['face', 'edge', 'vertex'] as const);
    const overlaps = kinds.flatMap((each) => overlapsOf(placed, each, window, matrix));
    return isTaken(overlaps.reduce(combine, overlaps[0] ?? whole)) ? [{ kind, part, id: part }] : [];
  });
}

function combine(a: Overlap, b: Overlap): Overlap {
  return a === b ? a : 'across';
}

function cornersOf({ box: { min, max } }: Placed): number[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((k) => [(k & 1 ? max : min).x, (k & 2 ? max : min).y, (k & 4 ? max : min).z]);
}

function overlapsOf({ shape }: Placed, kind: EntityKind, window: ClipWindow, matrix: Matrix4): Overlap[] {
  const { positions, triangles, faceStarts, edgePoints, edgeStarts, vertexPoints } = shape.mesh;
  const over = (from: number, to: number, test: (item: number) => Overlap): Overlap => {
    let overlap = from < to ? test(from) : 'outside';
    for (let item = from + 1; item < to && overlap !== 'across'; item++) overlap = combine(overlap, test(item));
    return overlap;
  };
  window.load(kind === 'face' ? positions : kind === 'edge' ? edgePoints : vertexPoints, matrix);
  return shape.idsOf(kind).map((_, i) => {
    if (kind === 'vertex') return window.triangleOverlap(i, i, i);
    if (kind === 'edge')
      return over(edgeStarts[i], edgeStarts[i + 1] - 1, (p) => window.triangleOverlap(p, p + 1, p + 1));
    return over(faceStarts[i], faceStarts[i + 1], (t) =>
      window.triangleOverlap(triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]),
    );
  });
}
