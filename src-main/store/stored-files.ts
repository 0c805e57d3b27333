/** Imported files are kept in the project, deflated, so that it stands alone. */
import { promisify } from 'node:util';
import { constants, deflate, deflateSync, inflateSync } from 'node:zlib';
import { KernelError } from '../../src-kernel/math/error.ts';
import { MAX_FILE_BYTES } from '../files/read-file.ts';

const QUICKLY = { level: constants.Z_BEST_SPEED };

export const packFile = (bytes: Uint8Array): Uint8Array => deflateSync(bytes, QUICKLY);
export const packFileInBackground = (bytes: Uint8Array): Promise<Uint8Array> => promisify(deflate)(bytes, QUICKLY);

export function unpackFile(packed: Uint8Array): Uint8Array {
  try {
    return inflateSync(packed, { maxOutputLength: MAX_FILE_BYTES });
  } catch {
    throw new KernelError("The project's copy of the file is damaged.");
  }
}
