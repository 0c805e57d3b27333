/** Values written one after another, and read back in the same order by a reader that trusts none of them. */
import { KernelError } from '../../math/error.ts';
import type { Frame } from '../../math/frame.ts';
import { cross, distance, dot, length, type Vec3 } from '../../math/vec3.ts';

export interface Tape {
  readonly numbers: Float64Array;
  readonly texts: readonly string[];
}

const UNIT_SLACK = 1e-6;

export function checkStored(isSound: boolean): asserts isSound {
  if (!isSound) throw new KernelError('A stored body is damaged.');
}

export class TapeWriter {
  #numbers = new Float64Array(256);
  #length = 0;
  readonly #texts: string[] = [];

  get tape(): Tape {
    return { numbers: this.#numbers.slice(0, this.#length), texts: this.#texts };
  }

  numbers(values: ArrayLike<number>): void {
    const end = this.#length + values.length;
    if (end > this.#numbers.length) {
      const grown = new Float64Array(2 * end);
      grown.set(this.#numbers);
      this.#numbers = grown;
    }
    for (let i = 0; i < values.length; i++) this.#numbers[this.#length++] = values[i];
  }

  /** With its length. */
  array(values: ArrayLike<number> = []): void {
    this.numbers([values.length]);
    this.numbers(values);
  }

  list<Item>(items: readonly Item[], write: (item: Item) => void): void {
    this.numbers([items.length]);
    for (const item of items) write(item);
  }

  choice<Option>(options: readonly Option[], chosen: Option): void {
    this.numbers([options.indexOf(chosen)]);
  }

  text(text: string): void {
    this.#texts.push(text);
  }

  frame({ origin, x, y, z }: Frame): void {
    for (const vector of [origin, x, y, z]) this.numbers(vector);
  }
}

export class TapeReader {
  readonly #tape: Tape;
  #number = 0;
  #text = 0;

  constructor(tape: Tape) {
    this.#tape = tape;
  }

  get isAtEnd(): boolean {
    return this.#number === this.#tape.numbers.length && this.#text === this.#tape.texts.length;
  }

  number(): number {
    const value = this.#tape.numbers[this.#number++];
    checkStored(Number.isFinite(value));
    return value;
  }

  positive(): number {
    const value = this.number();
    checkStored(value > 0);
    return value;
  }

  point(): Vec3 {
    return [this.number(), this.number(), this.number()];
  }

  direction(): Vec3 {
    const vector = this.point();
    checkStored(Math.abs(length(vector) - 1) < UNIT_SLACK);
    return vector;
  }

  frame(): Frame {
    const [origin, x, y, z] = [this.point(), this.direction(), this.direction(), this.direction()];
    checkStored(Math.abs(dot(x, y)) < UNIT_SLACK && distance(cross(x, y), z) < UNIT_SLACK);
    return { origin, x, y, z };
  }

  /** A whole number, from 0 up to but not including `limit`. */
  index(limit: number): number {
    const value = this.number();
    checkStored(Number.isInteger(value) && value >= 0 && value < limit);
    return value;
  }

  array(): Float64Array {
    const values = new Float64Array(this.#count());
    for (let i = 0; i < values.length; i++) values[i] = this.number();
    return values;
  }

  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.#count(); left > 0; left--) items.push(read());
    return items;
  }

  choice<Option>(options: readonly Option[]): Option {
    return options[this.index(options.length)];
  }

  text(): string {
    const text = this.#tape.texts[this.#text++];
    checkStored(typeof text === 'string');
    return text;
  }

  /** Nothing has more items than the tape has values, which bounds what a false count can allocate. */
  #count(): number {
    return this.index(this.#tape.numbers.length + this.#tape.texts.length);
  }
}
