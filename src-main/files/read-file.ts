import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { ReadFile } from '../../src-kernel/history/operation.ts';
import { KernelError } from '../../src-kernel/math/error.ts';
import { causeOf } from './errors.ts';
import { extensionOf, MODEL_EXTENSIONS } from './file-kinds.ts';

export const MAX_FILE_BYTES = 1e9;

/** Refuses devices and pipes, which might never end. */
export function readWholeFile(path: string): Buffer {
  const stats = statSync(path);
  if (!stats.isFile())
    throw new Error(stats.isDirectory() ? 'It is a folder, not a file.' : 'It is not an ordinary file.');
  if (stats.size > MAX_FILE_BYTES) throw new Error(`It is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB.`);
  return readFileSync(path);
}

/** The real path of a file in or under `folder`, or `undefined` if it is missing or a path or link leads outside. */
export function confinedPath(folder: string, name: string): string | undefined {
  const path = resolve(folder, name);
  if (!isInside(resolve(folder), path) || !existsSync(path)) return undefined;
  const real = realpathSync(path);
  return isInside(realpathSync(folder), real) && statSync(real).isFile() ? real : undefined;
}

function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

/** Reads the files that a script in `folder` imports. What is read may be kept in a project, so it reads only models. */
export function filesIn(folder: string): ReadFile {
  return (name, referrer) => {
    if (!MODEL_EXTENSIONS.some((extension) => extension.toLowerCase() === extensionOf(name))) {
      if (referrer !== undefined) return undefined;
      throw new KernelError(`Swarf imports only .${MODEL_EXTENSIONS.join(', .')} files.`);
    }
    const path =
      referrer === undefined ? resolve(folder, name) : confinedPath(dirname(resolve(folder, referrer)), name);
    try {
      return path !== undefined && existsSync(path) ? readWholeFile(path) : undefined;
    } catch (error) {
      throw new KernelError(causeOf(error));
    }
  };
}

/** The same, for a script that someone may have sent: it imports nothing from outside its folder. */
export function filesConfinedTo(folder: string): ReadFile {
  const read = filesIn(folder);
  return (name, referrer) => {
    if (confinedPath(folder, referrer ?? name)) return read(name, referrer);
    if (isInside(resolve(folder), resolve(folder, name))) return undefined;
    throw new KernelError(`It imports "${name}", which is outside the script's folder.`);
  };
}
