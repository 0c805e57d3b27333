/** Decodes the parameters of one entity. */
import {
  CLOSE,
  COMMA,
  DOLLAR,
  DOT,
  DOUBLE_QUOTE,
  endOfKeyword,
  endOfString,
  HASH,
  isDigit,
  MINUS,
  OPEN,
  PLUS,
  QUOTE,
  skipBlanks,
  SLASH,
  SPACE,
  STAR,
  ZERO,
} from './bytes.ts';
import type { Source } from './source.ts';

export class Reference {
  readonly id: number;

  constructor(id: number) {
    this.id = id;
  }
}

/** Where a string stands, quotes excluded. Few strings are ever wanted, so none is decoded until then. */
export class Quoted {
  readonly from: number;
  readonly to: number;

  constructor(from: number, to: number) {
    this.from = from;
    this.to = to;
  }
}

/** `LENGTH_MEASURE(1.)`, or one part of a complex entity. */
export class Typed {
  readonly type: string;
  readonly values: Value[];

  constructor(type: string, values: Value[]) {
    this.type = type;
    this.values = values;
  }
}

/** A string is an enumeration's item, such as `T` for `.T.`; null is unset or derived. */
export type Value = number | string | null | Reference | Quoted | Typed | Value[];

const POWERS_OF_TEN = Float64Array.from({ length: 309 }, (_, exponent) => Number(`1e${exponent}`));
const LARGEST_MANTISSA = 1e18;
const LOWER_CASE = 32;
const LOWER_E = 101;

export class ValueParser {
  readonly #source: Source;
  readonly #bytes: Uint8Array;
  /** Just past what has been read. */
  at = 0;

  constructor(source: Source) {
    this.#source = source;
    this.#bytes = source.bytes;
  }

  /** The list that opens at `offset`. The index has bounded its depth. */
  listAt(offset: number): Value[] {
    this.at = offset;
    return this.#list();
  }

  #list(): Value[] {
    const values: Value[] = [];
    this.at++;
    if (this.#peek() !== CLOSE) {
      for (;;) {
        const value = this.#value();
        values.push(value);
        const next = this.#peek();
        if (next === CLOSE) break;
        if (next === COMMA) this.at++;
        else if (!(value instanceof Typed)) throw this.#unexpected();
      }
    }
    this.at++;
    return values;
  }

  #peek(): number {
    const byte = this.#bytes[this.at];
    if (byte > SPACE && byte !== SLASH) return byte;
    this.at = skipBlanks(this.#bytes, this.at);
    return this.#bytes[this.at];
  }

  #value(): Value {
    const byte = this.#peek();
    if (byte === HASH) return this.#reference();
    if (isDigit(byte) || byte === MINUS || byte === PLUS) return this.#number();
    if (byte === OPEN) return this.#list();
    if (byte === QUOTE) return this.#quoted();
    if (byte === DOT) return isDigit(this.#bytes[this.at + 1]) ? this.#number() : this.#enumeration();
    if (byte === DOUBLE_QUOTE) return this.#binary();
    if (byte === COMMA || byte === CLOSE) return null;
    if (byte !== DOLLAR && byte !== STAR) return this.#typed();
    this.at++;
    return null;
  }

  #reference(): Reference {
    if (!isDigit(this.#bytes[++this.at])) throw this.#unexpected();
    return new Reference(this.#digits());
  }

  #digits(): number {
    const bytes = this.#bytes;
    let { at } = this;
    let value = 0;
    while (isDigit(bytes[at])) value = 10 * value + (bytes[at++] - ZERO);
    this.at = at;
    return value;
  }

  #sign(): number {
    const byte = this.#bytes[this.at];
    if (byte === MINUS || byte === PLUS) this.at++;
    return byte === MINUS ? -1 : 1;
  }

  /** Exact up to 15 digits, and within a rounding or two beyond. */
  #number(): number {
    const bytes = this.#bytes;
    const sign = this.#sign();
    if (!isDigit(bytes[this.at]) && bytes[this.at] !== DOT) throw this.#unexpected();
    let mantissa = this.#digits();
    let exponent = 0;
    if (bytes[this.at] === DOT) {
      let at = this.at + 1;
      for (; isDigit(bytes[at]); at++) {
        if (mantissa > LARGEST_MANTISSA) continue;
        mantissa = 10 * mantissa + (bytes[at] - ZERO);
        exponent--;
      }
      this.at = at;
    }
    if ((bytes[this.at] | LOWER_CASE) === LOWER_E) {
      this.at++;
      exponent += this.#sign() * this.#digits();
    }
    const power = POWERS_OF_TEN[Math.abs(exponent)] ?? Infinity;
    return sign * (exponent < 0 ? mantissa / power : mantissa * power);
  }

  #quoted(): Quoted {
    const from = this.at + 1;
    this.at = endOfString(this.#bytes, this.at);
    return new Quoted(from, this.at - 1);
  }

  #binary(): null {
    this.at = endOfKeyword(this.#bytes, this.at + 1);
    if (this.#bytes[this.at] !== DOUBLE_QUOTE) throw this.#unexpected();
    this.at++;
    return null;
  }

  #enumeration(): string {
    this.at++;
    const item = this.#keyword();
    if (this.#bytes[this.at] !== DOT) throw this.#unexpected();
    this.at++;
    return item;
  }

  #typed(): Typed {
    const type = this.#keyword();
    if (this.#peek() !== OPEN) throw this.#unexpected();
    return new Typed(type, this.#list());
  }

  #keyword(): string {
    const from = this.at;
    this.at = endOfKeyword(this.#bytes, from);
    if (this.at === from) throw this.#unexpected();
    return this.#source.keywords.name(this.#bytes, from, this.at);
  }

  #unexpected(): Error {
    const byte = this.#bytes[this.at];
    const shown = byte > SPACE && byte < 127 ? `"${String.fromCharCode(byte)}"` : 'character';
    return this.#source.error(this.at, `unexpected ${shown} in an entity's parameters`);
  }
}
