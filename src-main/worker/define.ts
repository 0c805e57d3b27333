/** Queries and exports: what the page can ask of the model. Each is a file of `queries/` or `exports/`, called by its name. */
import type { z } from 'zod';
import type { LoadedPart } from '../../src-kernel/history/model.ts';
import type { ModelReader } from '../../src-kernel/history/operation.ts';
import type { Quality, Script } from '../../src-kernel/history/script.ts';
import type { Progress } from '../../src-kernel/math/progress.ts';

/** A part's id, as the page knows it, is a body reference. */
export interface QueryContext extends ModelReader {
  readonly model: readonly LoadedPart[];
  readonly quality: Quality;
  readonly script: Script;
  /** The files that the script imports, by name. */
  importedFiles(): [name: string, bytes: Uint8Array][];
  /** Throws if the user has cancelled, so call it often in long work. */
  readonly progress: Progress;
  warn(message: string): void;
}

export interface Query<Args extends z.ZodType = z.ZodType, Result = unknown> {
  /** Shown beside the progress bar. */
  readonly label: string;
  /** Number fields from `history/fields.ts` take expressions here too. */
  readonly args: Args;
  /** Returns plain data: what JSON holds, and typed arrays. */
  run(args: z.output<Args>, context: QueryContext): Result | Promise<Result>;
}

export interface Export<Args extends z.ZodType = z.ZodType> extends Query<Args, Uint8Array | string> {
  /** Without the dot. */
  readonly extension: string;
}

export function defineQuery<Args extends z.ZodType, Result>(query: Query<Args, Result>): Query<Args, Result> {
  return query;
}

/** Its label is the format's name, which the save dialog shows. */
export function defineExport<Args extends z.ZodType>(format: Export<Args>): Export<Args> {
  return format;
}
