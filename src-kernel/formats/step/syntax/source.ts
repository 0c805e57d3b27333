import { KernelError } from '../../../math/error.ts';
import { CARRIAGE_RETURN, isLineBreak, Keywords, LINE_FEED, skipBlanks } from './bytes.ts';

/** The bytes being parsed, and the way back from a place in them to a line of the user's file. */
export class Source {
  readonly bytes: Uint8Array;
  readonly keywords = new Keywords();
  readonly #original: Uint8Array;
  #lineStarts: number[] | undefined;

  constructor(original: Uint8Array, bytes = original) {
    this.#original = original;
    this.bytes = bytes;
  }

  /** Line breaks mean nothing in STEP, and some systems wrap at a fixed column, even within a number. */
  unwrapped(): Source {
    const bytes = new Uint8Array(this.#original.length);
    let length = 0;
    for (let at = 0; at < bytes.length; at++) {
      if (!isLineBreak(this.#original[at])) bytes[length++] = this.#original[at];
    }
    return new Source(this.#original, bytes.subarray(0, length));
  }

  startsWith(offset: number, text: string): boolean {
    const from = skipBlanks(this.bytes, offset);
    for (let i = 0; i < text.length; i++) if (this.bytes[from + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  #lineAt(offset: number): number {
    const starts = (this.#lineStarts ??= this.#findLineStarts());
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  error(offset: number, cause: string): KernelError {
    return new KernelError(`line ${this.#lineAt(offset)}: ${cause}`);
  }

  #findLineStarts(): number[] {
    const original = this.#original;
    const starts = [0];
    let removed = 0;
    for (let at = 0; at < original.length; at++) {
      if (!isLineBreak(original[at])) continue;
      if (this.bytes !== original) removed++;
      if (original[at] !== CARRIAGE_RETURN || original[at + 1] !== LINE_FEED) starts.push(at + 1 - removed);
    }
    return starts;
  }
}
