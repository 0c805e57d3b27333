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
