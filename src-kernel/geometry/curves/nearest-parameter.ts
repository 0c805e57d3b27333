import { clamp, type Interval } from '../../math/scalar.ts';
import { toleranceAt } from '../../math/tolerance.ts';
import { dotAt, type Vec3 } from '../../math/vec3.ts';
import type { Order } from './curve-base.ts';

/** What the search needs of a curve. */
export interface Path {
  readonly domain: Interval;
  readonly period: number;
  evaluate(t: number, order: Order, out: Float64Array): void;
}

const jet = new Float64Array(9);

/** Finds the nearest point of a bounded path that has no closed form for it. */
export class NearestParameter {
  readonly #path: Path;
  readonly #stops: readonly number[];
  #polyline: Float64Array | undefined;

  /** The path is nearly straight between each of `stops` and the next. */
  constructor(path: Path, stops: readonly number[]) {
    this.#path = path;
    this.#stops = stops;
  }

  find(point: Vec3, hint?: number): number {
    return hint === undefined ? this.#search(point) : this.#descend(point, hint);
  }

  /** Descends from each chord that could hide a nearer point, nearest chord first. */
  #search(point: Vec3): number {
    const polyline = (this.#polyline ??= this.#sample());
    const stops = this.#stops;
    const floors = new Float64Array(stops.length - 1);
    const starts = new Float64Array(stops.length - 1);
    for (let i = 0; i < floors.length; i++) {
      for (let k = 0; k < 3; k++) {
        jet[k] = point[k] - polyline[3 * i + k];
        jet[3 + k] = polyline[3 * i + 3 + k] - polyline[3 * i + k];
      }
      const chord = dotAt(jet, 3, 3);
      const share = chord > 0 ? clamp(dotAt(jet, 0, 3) / chord, 0, 1) : 0;
      for (let k = 0; k < 3; k++) jet[k] -= share * jet[3 + k];
      floors[i] = Math.sqrt(dotAt(jet, 0, 0)) - 0.2 * Math.sqrt(chord);
      starts[i] = stops[i] + share * (stops[i + 1] - stops[i]);
    }
    const onCurve = 1e-3 * toleranceAt(point);
    let best = stops[0];
    let least = Infinity;
    for (let tries = 0; tries < 12 && least > onCurve; tries++) {
      let next = 0;
      for (let i = 1; i < floors.length; i++) if (floors[i] < floors[next]) next = i;
      if (!(floors[next] < least)) break;
      floors[next] = Infinity;
      const t = this.#descend(point, starts[next]);
      const gap = Math.sqrt(this.#offset(point, t, 0));
      if (gap < least) [best, least] = [t, gap];
    }
    return best;
  }

  /** Newton's method on the distance, halving any step that does not shorten it. */
  #descend(point: Vec3, start: number): number {
    const { domain, period } = this.#path;
    const [from, to] = domain;
    const longest = (2 * (to - from)) / this.#stops.length;
    const confine = (t: number): number => (period ? t : clamp(t, from, to));
    let t = confine(start);
    let squared = this.#offset(point, t, 2);
    for (let round = 0; round < 100; round++) {
      const speed = dotAt(jet, 3, 3);
      const stalled = speed * (to - from) ** 2 < 1e-20;
      // Where the parameter stalls, the path leaves along its second derivative.
      if (stalled && dotAt(jet, 0, 6) >= 0) break;
      const bend = Math.max(speed + dotAt(jet, 0, 6), 0.1 * speed);
      const wanted = stalled ? (t < (from + to) / 2 ? longest : -longest) : -dotAt(jet, 0, 3) / bend;
      let step = confine(t + clamp(wanted, -longest, longest)) - t;
      if (Math.abs(step) < 1e-8 * longest) return t + step;
      let after = this.#offset(point, t + step, 2);
      for (let halvings = 0; after > squared && halvings < 8; halvings++)
        after = this.#offset(point, t + (step /= 2), 2);
      if (after > squared) break;
      t += step;
      squared = after;
    }
    return t;
  }

  /** Evaluates the path relative to the point, and returns the squared distance between them. */
  #offset(point: Vec3, t: number, order: Order): number {
    this.#path.evaluate(t, order, jet);
    for (let k = 0; k < 3; k++) jet[k] -= point[k];
    return dotAt(jet, 0, 0);
  }

  #sample(): Float64Array {
    const polyline = new Float64Array(3 * this.#stops.length);
    this.#stops.forEach((t, i) => {
      this.#path.evaluate(t, 0, jet);
      for (let k = 0; k < 3; k++) polyline[3 * i + k] = jet[k];
    });
    return polyline;
  }
}
