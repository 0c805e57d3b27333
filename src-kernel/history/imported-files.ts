/** The files that a history imports, and the names that they are kept under. */
import { KernelError } from '../math/error.ts';
import type { ReadFile } from './operation.ts';
import type { Script } from './script.ts';

/** Every JavaScript host has this, though the language does not. */
declare function atob(base64: string): string;

/** A file that another refers to is kept as if it lay beside it. */
export function storedName(name: string, referrer = ''): string {
  return referrer.slice(0, referrer.lastIndexOf('/') + 1) + name;
}

export function importedNames({ ops }: Script): string[] {
  return ops.flatMap(({ op, file }) => (op === 'import' && typeof file === 'string' ? [file] : []));
}

/** Reads from the files that a script carries, and only then from `beside` it. */
export function withEmbedded(files: Readonly<Record<string, string>> = {}, beside: ReadFile): ReadFile {
  return (name, referrer) => {
    const stored = storedName(name, referrer);
    if (Object.hasOwn(files, stored)) return fromBase64(stored, files[stored]);
    // An embedded file has no folder from which to fetch others.
    return referrer !== undefined && Object.hasOwn(files, referrer) ? undefined : beside(name, referrer);
  };
}

function fromBase64(name: string, base64: string): Uint8Array {
  try {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  } catch {
    throw new KernelError(`The script's copy of "${name}" is not in base 64.`);
  }
}
