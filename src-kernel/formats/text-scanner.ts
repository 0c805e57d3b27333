import { KernelError } from '../math/error.ts';
import { MAX_COORDINATE } from './limits.ts';
import { decodeUtf8, oneLine } from './text.ts';

const code = (character: string): number => character.charCodeAt(0);
const [LINE_FEED, SPACE, HASH, PLUS, COMMA, MINUS, POINT, SLASH, ZERO, BACKSLASH, LOWER_E] = [...'\n #+,-./0\\e'].map(
  code,
);
const LOWER_CASE = 0x20;
const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const LONGEST_NAME = 1000;
const LONGEST_QUOTE = 30;

/** Reads words and numbers from UTF-8 text, line by line, without making strings of them. */
export class TextScanner {
  line = 1;
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Moves to the next word, on any line. False at the end of the file. */
  seekWord(): boolean {
    while (!this.hasWord()) {
      if (this.#at >= this.#bytes.length) return false;
      this.skipLine();
    }
    return true;
  }

  /** Moves to the next word on this line. A backslash continues the line, and `#` starts a comment. */
  hasWord(): boolean {
    const bytes = this.#bytes;
    for (; this.#at < bytes.length; this.#at++) {
      const byte = bytes[this.#at];
      if (byte === LINE_FEED || byte === HASH) return false;
      if (byte === BACKSLASH && !(bytes[this.#at + 1] > SPACE)) {
        this.skipLine();
        this.#at--;
      } else if (byte > SPACE) return true;
    }
    return false;
  }

  skipLine(): void {
    const bytes = this.#bytes;
    let at = this.#at;
    while (at < bytes.length && bytes[at] !== LINE_FEED) at++;
    this.#at = at + 1;
    if (this.#at < bytes.length) this.line++;
  }

  skipWord(): void {
    this.#at = this.#wordEnd();
  }

  /** Steps over the word if it is this one, in any letter case. */
  take(word: string): boolean {
    for (let i = 0; i < word.length; i++)
      if ((this.#bytes[this.#at + i] | LOWER_CASE) !== word.charCodeAt(i)) return false;
    if (this.#bytes[this.#at + word.length] > SPACE) return false;
    this.#at += word.length;
    return true;
  }

  /** All that is left on this line. */
  name(): string {
    const start = this.#at;
    while (this.#at < this.#bytes.length && this.#bytes[this.#at] !== LINE_FEED) this.#at++;
    return oneLine(decodeUtf8(this.#bytes.subarray(start, Math.min(this.#at, start + LONGEST_NAME))));
  }

  /** Exporters in many locales write a decimal comma, and none groups thousands. */
  coordinate(): number {
    if (!this.hasWord()) throw this.error('a point needs three coordinates');
    const end = this.#wordEnd();
    const value = this.#shortDecimal(end) ?? this.#anyDecimal(end);
    if (Number.isNaN(value)) throw this.unexpected('a number');
    if (Math.abs(value) > MAX_COORDINATE)
      throw this.unexpected(`a coordinate within ±${MAX_COORDINATE.toExponential()}`);
    this.#at = end;
    return value;
  }

  /** The whole number that begins a word such as `12/4/7`. */
  index(): number {
    const bytes = this.#bytes;
    const negative = bytes[this.#at] === MINUS;
    let at = negative ? this.#at + 1 : this.#at;
    let value = 0;
    for (; isDigit(bytes[at]); at++) value = 10 * value + bytes[at] - ZERO;
    if (value === 0 || (at < this.#wordEnd() && bytes[at] !== SLASH)) throw this.unexpected('a vertex number');
    this.skipWord();
    return negative ? -value : value;
  }

  error(cause: string): KernelError {
    return new KernelError(`Line ${this.line}: ${cause}.`);
  }

  unexpected(wanted: string): KernelError {
    const word = decodeUtf8(this.#bytes.subarray(this.#at, Math.min(this.#wordEnd(), this.#at + LONGEST_QUOTE)));
    return this.error(`expected ${wanted} but found "${oneLine(word)}"`);
  }

  #wordEnd(): number {
    const bytes = this.#bytes;
    let at = this.#at + 1;
    while (bytes[at] > SPACE && bytes[at] !== HASH && bytes[at] !== BACKSLASH) at++;
    return at;
  }

  /** Where the digits and the power of ten are both exact, one multiplication or division rounds correctly. */
  #shortDecimal(end: number): number | undefined {
    const bytes = this.#bytes;
    const sign = bytes[this.#at] === MINUS ? -1 : 1;
    let at = sign < 0 || bytes[this.#at] === PLUS ? this.#at + 1 : this.#at;
    if (!isDigit(bytes[at])) return undefined;
    let digits = 0;
    let power = 0;
    for (; isDigit(bytes[at]); at++) digits = 10 * digits + (bytes[at] - ZERO);
    if (bytes[at] === POINT || bytes[at] === COMMA) {
      for (at++; isDigit(bytes[at]); at++, power--) digits = 10 * digits + (bytes[at] - ZERO);
    }
    if ((bytes[at] | LOWER_CASE) === LOWER_E && (bytes[at + 1] === PLUS || bytes[at + 1] === MINUS) && at + 2 < end) {
      const powerSign = bytes[at + 1] === MINUS ? -1 : 1;
      let exponent = 0;
      for (at += 2; isDigit(bytes[at]); at++) exponent = 10 * exponent + (bytes[at] - ZERO);
      power += powerSign * exponent;
    }
    if (at !== end || digits > Number.MAX_SAFE_INTEGER || Math.abs(power) >= EXACT_POWERS.length) return undefined;
    return sign * (power < 0 ? digits / EXACT_POWERS[-power] : digits * EXACT_POWERS[power]);
  }

  #anyDecimal(end: number): number {
    if (end - this.#at > LONGEST_NAME) return NaN;
    let word = '';
    for (let at = this.#at; at < end; at++)
      word += String.fromCharCode(this.#bytes[at] === COMMA ? POINT : this.#bytes[at]);
    return /^[-+.\de]+$/i.test(word) ? Number(word) : NaN;
  }
}

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;
