import { convertFile, type Conversion, type ConvertOptions } from './convert-file.ts';
import { reportFailure } from './each-file.ts';

export interface Batch {
  readonly conversions: readonly Conversion[];
  readonly options: ConvertOptions;
  /** The index of the first conversion that no thread has taken, in memory that they share. */
  readonly next: Int32Array;
  /** Where a thread notes the index of the one that it is on. */
  readonly current?: Int32Array;
}

/** Takes conversions until there are none left. */
export async function convertShare({ conversions, options, next, current }: Batch): Promise<void> {
  for (let i = Atomics.add(next, 0, 1); i < conversions.length; i = Atomics.add(next, 0, 1)) {
    current?.fill(i);
    await convertFile(conversions[i], options).catch((error: unknown) => reportFailure(conversions[i].input, error));
  }
}
