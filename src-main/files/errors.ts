/** Failures in words for the user. */

const NO_PERMISSION = 'Permission is denied: the file or its folder is read-only, or belongs to someone else.';
const DISK_FULL = 'The disk is full.';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'Part of the path is not a folder.',
  EEXIST: 'A file is in the way.',
  EISDIR: 'It is a folder, not a file.',
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: 'The disk is read-only.',
  ENOSPC: DISK_FULL,
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file would be larger than the system allows.',
  EBUSY: 'Another program is using it.',
  EIO: 'The disk reported a fault.',
  ELOOP: 'Its path is a loop of links.',
  ENAMETOOLONG: 'Its name is too long.',
  EADDRINUSE: 'That port is in use.',
  ERR_FS_FILE_TOO_LARGE: 'It is too large to read.',
  ERR_WORKER_OUT_OF_MEMORY: 'There is not enough memory for this.',
  SQLITE_FULL: DISK_FULL,
  SQLITE_IOERR_WRITE: 'The disk is full, or reported a fault.',
  SQLITE_READONLY: NO_PERMISSION,
  SQLITE_CANTOPEN: 'The folder is missing or read-only.',
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

export class Cancelled extends Error {
  override name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

export function causeOf(error: unknown): string {
  const known = CAUSES[codeOf(error) ?? ''];
  if (known) return known;
  if (!(error instanceof Error)) return String(error);
  const isFault = error instanceof TypeError || error instanceof RangeError || error instanceof ReferenceError;
  return isFault ? `Swarf could not do this, through a fault of its own (${error.message}).` : error.message;
}

/** Puts what was being done before the cause: "Could not save a.swarf: The disk is full." */
export function explained(subject: string, error: unknown): Error {
  return error instanceof Cancelled ? error : new Error(`${subject}: ${causeOf(error)}`, { cause: error });
}
