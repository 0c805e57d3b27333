import { encodeUtf8 } from './text.ts';

/** Gathers UTF-8 text as bytes, since a large model outgrows the longest string. */
export class TextBuffer {
  #bytes = new Uint8Array(1 << 16);
  #length = 0;

  text(text: string): this {
    const bytes = this.#roomFor(3 * text.length);
    const start = this.#length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) {
        const encoded = encodeUtf8(text);
        bytes.set(encoded, start);
        this.#length += encoded.length;
        return this;
      }
      bytes[start + i] = code;
    }
    this.#length += text.length;
    return this;
  }

  /** The shortest digits that read back as the very same number. */
  number(value: number): this {
    if (value !== value >>> 0) return this.text(String(value));
    const bytes = this.#roomFor(10);
    for (let power = 1; power <= value || power === 1; power *= 10) this.#length++;
    let at = this.#length;
    do bytes[--at] = 48 + (value % 10);
    while ((value = (value / 10) >>> 0) > 0);
    return this;
  }

  /** Three numbers in a row, each after a space, and a line end. */
  triple(values: ArrayLike<number>, first: number): this {
    for (let i = first; i < first + 3; i++) this.text(' ').number(values[i]);
    return this.text('\n');
  }

  bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  #roomFor(count: number): Uint8Array {
    if (this.#length + count > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.#length + count));
      larger.set(this.bytes());
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
