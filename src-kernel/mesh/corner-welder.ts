const single = new Float32Array(3);
const bits = new Int32Array(single.buffer);

/** Numbers points as they come, giving exactly equal points the same number. */
export class CornerWelder {
  #positions: Float64Array;
  /** An open hash table of vertex numbers plus one, never more than half full. */
  #slots: Uint32Array;
  #count = 0;

  constructor(expectedVertices: number) {
    const capacity = 2 ** Math.ceil(Math.log2(expectedVertices + 16));
    this.#positions = new Float64Array(3 * capacity);
    this.#slots = new Uint32Array(2 * capacity);
  }

  vertexAt(x: number, y: number, z: number): number {
    const slot = this.#slotOf(x, y, z);
    if (this.#slots[slot] > 0) return this.#slots[slot] - 1;
    const vertex = this.#count++;
    this.#positions[3 * vertex] = x;
    this.#positions[3 * vertex + 1] = y;
    this.#positions[3 * vertex + 2] = z;
    this.#slots[slot] = vertex + 1;
    if (3 * this.#count === this.#positions.length) this.#grow();
    return vertex;
  }

  positions(): Float64Array {
    return this.#positions.slice(0, 3 * this.#count);
  }

  #slotOf(x: number, y: number, z: number): number {
    // Adding zero turns -0 into 0.
    single[0] = x + 0;
    single[1] = y + 0;
    single[2] = z + 0;
    // What single precision drops goes in too, for points far from the origin differ in nothing else.
    let hash = ((x - single[0] + 3 * (y - single[1]) + 7 * (z - single[2])) * 2 ** 40) | 0;
    for (let k = 0; k < 3; k++) {
      hash = Math.imul(hash ^ bits[k] ^ (bits[k] >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const slots = this.#slots;
    const positions = this.#positions;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] > 0; slot = (slot + 1) & mask) {
      const at = 3 * (slots[slot] - 1);
      if (positions[at] === x && positions[at + 1] === y && positions[at + 2] === z) break;
    }
    return slot;
  }

  #grow(): void {
    const positions = new Float64Array(2 * this.#positions.length);
    positions.set(this.#positions);
    this.#positions = positions;
    this.#slots = new Uint32Array(2 * this.#slots.length);
    for (let v = 0; v < this.#count; v++) {
      this.#slots[this.#slotOf(positions[3 * v], positions[3 * v + 1], positions[3 * v + 2])] = v + 1;
    }
  }
}
