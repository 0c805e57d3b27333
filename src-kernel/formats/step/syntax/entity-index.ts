/** One pass over a STEP file that notes where each entity stands and what type it has, and decodes nothing. */
import { KernelError } from '../../../math/error.ts';
import { LimitExceeded, STEP_LIMITS } from '../limits.ts';
import {
  CLOSE,
  endOfComment,
  endOfKeyword,
  endOfString,
  EQUALS,
  HASH,
  isDigit,
  isLineBreak,
  OPEN,
  QUOTE,
  SEMICOLON,
  skipBlanks,
  SLASH,
  STAR,
  ZERO,
} from './bytes.ts';
import { Source } from './source.ts';

/** A row for each entity, in the file's order. */
export class EntityIndex {
  readonly source: Source;
  count = 0;
  ids: Float64Array = new Float64Array(1024);
  /** Where the entity's opening parenthesis stands. */
  offsets: Uint32Array = new Uint32Array(1024);
  /** Codes of the source's keywords. A complex entity has the empty keyword. */
  types: Uint32Array = new Uint32Array(1024);

  constructor(source: Source) {
    this.source = source;
  }

  add(id: number, offset: number, type: number): void {
    if (this.count === this.ids.length) this.#grow();
    this.ids[this.count] = id;
    this.offsets[this.count] = offset;
    this.types[this.count++] = type;
  }

  #grow(): void {
    if (this.count >= STEP_LIMITS.entities) {
      throw new LimitExceeded(`the file has more than ${STEP_LIMITS.entities} entities`);
    }
    const size = Math.min(2 * this.count, STEP_LIMITS.entities);
    this.ids = filled(new Float64Array(size), this.ids);
    this.offsets = filled(new Uint32Array(size), this.offsets);
    this.types = filled(new Uint32Array(size), this.types);
  }
}

function filled<T extends Float64Array | Uint32Array>(larger: T, values: T): T {
  larger.set(values);
  return larger;
}

export function indexEntities(bytes: Uint8Array): EntityIndex {
  const source = new Source(bytes);
  return scan(breaksTokens(bytes) ? source.unwrapped() : source);
}

const TOKEN_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w#.+-]/.test(String.fromCharCode(byte))));

/** Whether a line ends within what may be a number or a keyword, which only a fixed line width brings about. */
function breaksTokens(bytes: Uint8Array): boolean {
  const lineEnd = bytes.subarray(0, 4096).find(isLineBreak);
  if (lineEnd === undefined) return false;
  for (let at = bytes.indexOf(lineEnd, 1); at > 0; at = bytes.indexOf(lineEnd, at + 1)) {
    if (TOKEN_BYTES[bytes[at - 1]] === 0) continue;
    while (isLineBreak(bytes[at + 1])) at++;
    if (TOKEN_BYTES[bytes[at + 1]] === 1) return true;
  }
  return false;
}

function scan(source: Source): EntityIndex {
  const { bytes, keywords } = source;
  const index = new EntityIndex(source);
  let inData = false;
  let hasEnded = false;
  for (let at = skipBlanks(bytes, afterSignature(source)); at < bytes.length; at = skipBlanks(bytes, at)) {
    if (inData && bytes[at] === HASH) {
      at = scanEntity(index, at);
      continue;
    }
    const keyword = keywords.name(bytes, at, endOfKeyword(bytes, at));
    if (keyword === 'END-ISO-10303-21') return index;
    if (keyword === 'DATA') [inData, hasEnded] = [true, false];
    else if (keyword === 'ENDSEC') [inData, hasEnded] = [false, inData || hasEnded];
    else if (inData && bytes[at] !== SEMICOLON) throw source.error(at, 'expected an entity, such as #1=NAME(...);');
    at = endOfStatement(source, at, inData);
  }
  if (!hasEnded) throw cutShort(source);
  return index;
}

function afterSignature({ bytes, keywords }: Source): number {
  const hasByteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const from = skipBlanks(bytes, hasByteOrderMark ? 3 : 0);
  if (from === bytes.length) throw new KernelError('the file is empty');
  const to = endOfKeyword(bytes, from);
  if (keywords.name(bytes, from, to) !== 'ISO-10303-21') {
    throw new KernelError('this is not a STEP file: it does not begin with ISO-10303-21');
  }
  return to;
}

function scanEntity(index: EntityIndex, from: number): number {
  const { source } = index;
  const { bytes } = source;
  let id = 0;
  let at = from + 1;
  while (isDigit(bytes[at])) id = 10 * id + bytes[at++] - ZERO;
  if (id > Number.MAX_SAFE_INTEGER) throw source.error(from, 'the entity number is too large');
  const equals = skipBlanks(bytes, at);
  const name = skipBlanks(bytes, equals + 1);
  const nameEnd = endOfKeyword(bytes, name);
  const open = skipBlanks(bytes, nameEnd);
  if (open >= bytes.length) throw cutShort(source);
  if (at === from + 1 || bytes[equals] !== EQUALS || bytes[open] !== OPEN) {
    throw source.error(from, 'expected an entity, such as #1=NAME(...);');
  }
  index.add(id, open, source.keywords.code(bytes, name, nameEnd));
  return endOfStatement(source, open, true);
}

const STRUCTURAL_BYTES = new Uint8Array(256);
for (const byte of [OPEN, CLOSE, QUOTE, SLASH, SEMICOLON]) STRUCTURAL_BYTES[byte] = 1;

/** Just past the semicolon. Nothing in the header is used, so its slips are forgiven. */
function endOfStatement(source: Source, from: number, mustBalance: boolean): number {
  const { bytes } = source;
  let depth = 0;
  for (let at = from; at < bytes.length; at++) {
    const byte = bytes[at];
    if (STRUCTURAL_BYTES[byte] === 0) continue;
    if (byte === CLOSE) depth--;
    else if (byte === QUOTE) at = endOfString(bytes, at) - 1;
    else if (byte === OPEN) {
      if (++depth > STEP_LIMITS.listDepth) {
        throw source.error(at, `lists are nested more than ${STEP_LIMITS.listDepth} deep, which is the limit`);
      }
    } else if (byte === SEMICOLON) {
      if (depth !== 0 && mustBalance) throw source.error(from, 'the parentheses of this entity do not match');
      return at + 1;
    } else if (bytes[at + 1] === STAR) at = endOfComment(bytes, at) - 1;
  }
  throw cutShort(source);
}

const cutShort = (source: Source): KernelError =>
  source.error(source.bytes.length - 1, 'the file is cut short: it ends before its data does');
