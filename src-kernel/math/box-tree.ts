import type { Box } from './box.ts';
import type { Vec3 } from './vec3.ts';

const LEAF_SIZE = 4;

/**
 * A static tree over boxes, which it reports by their index.
 * Each node halves a run of the sorted items, so its children are the nodes 2n and 2n + 1 and need no links.
 */
export class BoxTree {
  /** Six numbers an item: its least corner, then its greatest. */
  readonly #items: Float64Array;
  readonly #order: Uint32Array;
  readonly #nodes: Float64Array;

  constructor(boxes: readonly Box[] | Float64Array) {
    this.#items = boxes instanceof Float64Array ? boxes : flatten(boxes);
    const count = this.#items.length / 6;
    this.#order = new Uint32Array(count).map((_, i) => i);
    this.#nodes = new Float64Array(6 * 2 ** (1 + Math.ceil(Math.log2(Math.max(1, count / LEAF_SIZE)))));
    this.#build(1, 0, count);
  }

  overlapping({ min, max }: Box): number[] {
    return this.#collect(
      (b, at) =>
        b[at] <= max[0] &&
        b[at + 1] <= max[1] &&
        b[at + 2] <= max[2] &&
        b[at + 3] >= min[0] &&
        b[at + 4] >= min[1] &&
        b[at + 5] >= min[2],
    );
  }

  /** The boxes that the line `origin + t * direction` meets for some t between `from` and `to`. */
  alongLine(origin: Vec3, direction: Vec3, from = -Infinity, to = Infinity): number[] {
    return this.#collect((b, at) => {
      let enter = from;
      let leave = to;
      for (let k = 0; k < 3; k++) {
        const low = b[at + k] - origin[k];
        const high = b[at + 3 + k] - origin[k];
        const rate = direction[k];
        if (rate === 0) {
          if (low > 0 || high < 0) return false;
        } else {
          enter = Math.max(enter, (rate > 0 ? low : high) / rate);
          leave = Math.min(leave, (rate > 0 ? high : low) / rate);
        }
      }
      return enter <= leave;
    });
  }

  /**
   * Offers items, roughly nearest first, until none can be nearer than the best so far.
   * `visit` returns the distance within which the search must go on.
   */
  nearest(point: Vec3, visit: (item: number) => number, reach = Infinity): void {
    const descend = (node: number, from: number, to: number): void => {
      if (gap(this.#nodes, node, point) >= reach) return;
      if (to - from <= LEAF_SIZE) {
        const leaf = Array.from(this.#order.subarray(from, to));
        leaf.sort((a, b) => gap(this.#items, a, point) - gap(this.#items, b, point));
        for (const item of leaf) if (gap(this.#items, item, point) < reach) reach = Math.min(reach, visit(item));
        return;
      }
      const middle = (from + to) >> 1;
      const lowFirst = gap(this.#nodes, 2 * node, point) <= gap(this.#nodes, 2 * node + 1, point);
      if (lowFirst) descend(2 * node, from, middle);
      descend(2 * node + 1, middle, to);
      if (!lowFirst) descend(2 * node, from, middle);
    };
    descend(1, 0, this.#order.length);
  }

  #collect(accepts: (boxes: Float64Array, at: number) => boolean): number[] {
    const found: number[] = [];
    const descend = (node: number, from: number, to: number): void => {
      if (!accepts(this.#nodes, 6 * node)) return;
      if (to - from <= LEAF_SIZE) {
        for (let i = from; i < to; i++) if (accepts(this.#items, 6 * this.#order[i])) found.push(this.#order[i]);
        return;
      }
      const middle = (from + to) >> 1;
      descend(2 * node, from, middle);
      descend(2 * node + 1, middle, to);
    };
    descend(1, 0, this.#order.length);
    return found;
  }

  #build(node: number, from: number, to: number): void {
    let widestAxis = 0;
    let widest = -1;
    for (let k = 0; k < 3; k++) {
      let low = Infinity;
      let high = -Infinity;
      let lowCenter = Infinity;
      let highCenter = -Infinity;
      for (let i = from; i < to; i++) {
        const at = 6 * this.#order[i] + k;
        low = Math.min(low, this.#items[at]);
        high = Math.max(high, this.#items[at + 3]);
        lowCenter = Math.min(lowCenter, this.#items[at] + this.#items[at + 3]);
        highCenter = Math.max(highCenter, this.#items[at] + this.#items[at + 3]);
      }
      this.#nodes[6 * node + k] = low;
      this.#nodes[6 * node + 3 + k] = high;
      if (highCenter - lowCenter > widest) {
        widest = highCenter - lowCenter;
        widestAxis = k;
      }
    }
    if (to - from <= LEAF_SIZE) return;
    const middle = (from + to) >> 1;
    this.#selectMedian(from, to - 1, middle, widestAxis);
    this.#build(2 * node, from, middle);
    this.#build(2 * node + 1, middle, to);
  }

  /** Hoare's selection: afterwards no centre before `middle` is greater than one after it. */
  #selectMedian(first: number, last: number, middle: number, axis: number): void {
    const order = this.#order;
    const key = (i: number): number => this.#items[6 * order[i] + axis] + this.#items[6 * order[i] + axis + 3];
    while (first < last) {
      const pivot = key(middle);
      let i = first;
      let j = last;
      while (i <= j) {
        while (key(i) < pivot) i++;
        while (key(j) > pivot) j--;
        if (i > j) break;
        const swapped = order[i];
        order[i++] = order[j];
        order[j--] = swapped;
      }
      if (j < middle) first = i;
      if (middle < i) last = j;
    }
  }
}

function flatten(boxes: readonly Box[]): Float64Array {
  const flat = new Float64Array(6 * boxes.length);
  boxes.forEach(({ min, max }, i) => {
    for (let k = 0; k < 3; k++) {
      flat[6 * i + k] = min[k];
      flat[6 * i + 3 + k] = max[k];
    }
  });
  return flat;
}

function gap(boxes: Float64Array, index: number, point: Vec3): number {
  let squared = 0;
  for (let k = 0; k < 3; k++) {
    const outside = Math.max(boxes[6 * index + k] - point[k], point[k] - boxes[6 * index + 3 + k], 0);
    squared += outside * outside;
  }
  return Math.sqrt(squared);
}
