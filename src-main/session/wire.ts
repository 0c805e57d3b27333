/** Plain data, typed arrays and errors as bytes: what crosses to the page, and what a project stores. */
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

const ERROR = 0;
const ARRAYS = [Float32Array, Float64Array, Uint32Array, Int32Array, Uint16Array, Int8Array];

const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: ERROR,
  encode: (value) => (value instanceof Error ? encode({ name: value.name, message: value.message }) : null),
  decode: (bytes) => Object.assign(new Error(), decode(bytes)),
});
ARRAYS.forEach((TypedArray, i) =>
  extensionCodec.register({
    type: ERROR + 1 + i,
    encode: (value) =>
      value instanceof TypedArray ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // Copying aligns the bytes, and lets go of the message that they came in.
    decode: (bytes) => new TypedArray(new Uint8Array(bytes).buffer),
  }),
);

/** A property that is `undefined` is left out; in an array it becomes `null`. */
export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  return encode(value, { extensionCodec, ignoreUndefined: true });
}

export function unpack(bytes: Uint8Array | ArrayBuffer): unknown {
  return decode(bytes, { extensionCodec });
}

/** A browser gathers a whole frame on the page's thread, and takes too long over one much larger than this. */
const FRAME_BYTES = 2 << 20;

/** A long message goes as a text frame that gives its length, and then in pieces. */
export function framesOf(message: Uint8Array): (string | Uint8Array)[] {
  if (message.length <= FRAME_BYTES) return [message];
  const piece = (_: unknown, i: number): Uint8Array => message.subarray(i * FRAME_BYTES, (i + 1) * FRAME_BYTES);
  return [String(message.length), ...Array.from({ length: Math.ceil(message.length / FRAME_BYTES) }, piece)];
}

/** Gives the function that takes each frame. */
export function joinFrames(deliver: (message: Uint8Array) => void): (frame: string | Uint8Array) => void {
  let message: Uint8Array | undefined;
  let filled = 0;
  return (frame) => {
    if (typeof frame === 'string') return void ([message, filled] = [new Uint8Array(Number(frame)), 0]);
    if (!message) return deliver(frame);
    const whole = message;
    whole.set(frame, filled);
    if ((filled += frame.length) < whole.length) return;
    message = undefined;
    deliver(whole);
  };
}
