/** The characters of ISO 10303-21's clear-text encoding. */
export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
export const SPACE = 32;
export const DOUBLE_QUOTE = 34;
export const HASH = 35;
export const DOLLAR = 36;
export const QUOTE = 39;
export const OPEN = 40;
export const CLOSE = 41;
export const STAR = 42;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const DOT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const SEMICOLON = 59;
export const EQUALS = 61;

export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

const KEYWORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w!-]/.test(String.fromCharCode(byte))));

export function endOfKeyword(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && KEYWORD_BYTES[bytes[at]] === 1) at++;
  return at;
}

/** Just past the comment that opens at `from`. */
export function endOfComment(bytes: Uint8Array, from: number): number {
  for (let at = from + 3; at < bytes.length; at++) {
    if (bytes[at] === SLASH && bytes[at - 1] === STAR) return at + 1;
  }
  return bytes.length;
}

/** The first byte from `from` on that is neither white space nor comment. */
export function skipBlanks(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length) {
    if (bytes[at] <= SPACE) at++;
    else if (bytes[at] === SLASH && bytes[at + 1] === STAR) at = endOfComment(bytes, at);
    else break;
  }
  return at;
}

/** Just past the string that opens at `from`. A quote within it is doubled. */
export function endOfString(bytes: Uint8Array, from: number): number {
  for (let at = from + 1; at < bytes.length; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (bytes[at + 1] === QUOTE) at++;
    else if (closesString(bytes, at)) return at + 1;
  }
  return bytes.length;
}

/** Some systems forget to double the apostrophe in a name. Only one that ends a parameter closes the string. */
function closesString(bytes: Uint8Array, at: number): boolean {
  const next = bytes[skipBlanks(bytes, at + 1)];
  return next === COMMA || next === CLOSE || next === SEMICOLON || next === undefined;
}

export const isLineBreak = (byte: number): boolean => byte === LINE_FEED || byte === CARRIAGE_RETURN;

const LONGEST_KEYWORD = 200;

/** Turns the bytes of a keyword into its upper-case string, building each distinct string once. */
export class Keywords {
  readonly names: string[] = [];
  readonly #byHash = new Map<number, number>();
  readonly #byName = new Map<string, number>();

  /** The keyword's index in `names`. */
  code(bytes: Uint8Array, from: number, to: number): number {
    let hash = 0;
    for (let at = from; at < to; at++) hash = (Math.imul(hash, 31) + bytes[at]) & 0x3fffffff;
    const known = this.#byHash.get(hash);
    if (known !== undefined && spells(this.names[known], bytes, from, to)) return known;

    const name = String.fromCharCode(...bytes.subarray(from, Math.min(to, from + LONGEST_KEYWORD))).toUpperCase();
    const code = this.#byName.get(name) ?? this.names.push(name) - 1;
    this.#byName.set(name, code);
    this.#byHash.set(hash, code);
    return code;
  }

  name(bytes: Uint8Array, from: number, to: number): string {
    return this.names[this.code(bytes, from, to)];
  }
}

function spells(name: string, bytes: Uint8Array, from: number, to: number): boolean {
  if (name.length !== to - from) return false;
  for (let at = from; at < to; at++) {
    if ((name.charCodeAt(at - from) | 32) !== (bytes[at] | 32)) return false;
  }
  return true;
}
