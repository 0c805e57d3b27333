import { Gunzip, unzipSync } from 'fflate';
import { KernelError } from '../math/error.ts';
import { MAX_UNPACKED_BYTES } from './limits.ts';

/** Deflate packs at most about a thousand to one, so this much input unpacks to tens of megabytes at worst. */
const CHUNK = 1 << 15;

/** The content of a gzip file, or of the first file in a zip archive. Other bytes are returned as they are. */
export function unpack(bytes: Uint8Array, limit = MAX_UNPACKED_BYTES): Uint8Array {
  try {
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) return gunzip(bytes, limit);
    if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) return unzipFirst(bytes, limit);
    return bytes;
  } catch (error) {
    throw error instanceof KernelError ? error : new KernelError('The compressed data is damaged or cut short.');
  }
}

const tooLarge = (limit: number): KernelError =>
  new KernelError(`The compressed data is damaged, or unpacks to more than the limit of ${limit / 1e6} MB.`);

/** A gzip file ends with its unpacked size, and is held to it. */
function gunzip(bytes: Uint8Array, limit: number): Uint8Array {
  const size = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  if (size > limit) throw tooLarge(limit);
  const content = new Uint8Array(size);
  let length = 0;
  const stream = new Gunzip((chunk) => {
    if (length + chunk.length > size) throw tooLarge(limit);
    content.set(chunk, length);
    length += chunk.length;
  });
  for (let at = 0; at < bytes.length; at += CHUNK)
    stream.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  if (length < size) throw tooLarge(limit);
  return content;
}

function unzipFirst(bytes: Uint8Array, limit: number): Uint8Array {
  let taken = 0;
  const files = unzipSync(bytes, {
    filter: ({ originalSize }) => {
      if (originalSize === 0 || taken++ > 0) return false;
      if (originalSize > limit) throw tooLarge(limit);
      return true;
    },
  });
  return Object.values(files)[0] ?? new Uint8Array(0);
}
