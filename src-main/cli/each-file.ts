import { causeOf } from '../files/errors.ts';

/** Names come from files that anyone may have written, so what a terminal would obey is not passed on. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export function warn(file: string, message: string): void {
  process.stderr.write(`${printable(`swarf: ${file}: warning: ${message}`)}\n`);
}

export function reportFailure(file: string, error: unknown): void {
  process.stderr.write(`${printable(`swarf: ${file}: ${causeOf(error)}`)}\n`);
  if (process.env.SWARF_DEBUG) console.error(error);
  process.exitCode = 1;
}

/** A file that fails is reported, and does not stop the others. */
export async function eachFile(files: readonly string[], work: (file: string) => Promise<void>): Promise<void> {
  for (const file of files) await work(file).catch((error: unknown) => reportFailure(file, error));
}
