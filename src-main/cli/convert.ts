/** Works out which file goes where, and shares a large batch among the processor's cores. */
import { once } from 'node:events';
import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { explained } from '../files/errors.ts';
import { stemOf } from '../files/file-kinds.ts';
import { threadEntry } from '../locations.ts';
import type { Conversion, ConvertOptions } from './convert-file.ts';
import { reportFailure } from './each-file.ts';
import { convertShare, type Batch } from './convert-share.ts';

/** A thread costs about as much to start and warm up as this much input does to convert. */
const BYTES_PER_THREAD = 4e6;
/** While a thread warms up, V8's compilers keep a second core busy. Past this much input that hardly counts. */
const WARM_BYTES = 40e6;
const MAX_THREADS = 8;

export function convertOne(conversion: Conversion, options: ConvertOptions): Promise<void> {
  return convertAll(withoutClashes([conversion]), options);
}

export function convertMany(
  inputs: readonly string[],
  folder: string,
  format: string,
  options: ConvertOptions,
): Promise<void> {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explained(`Could not make ${folder}`, error);
  }
  const conversions = inputs.map((input) => ({ input, output: join(folder, `${stemOf(input)}.${format}`), format }));
  return convertAll(withoutClashes(conversions), options);
}

/** No output may take the place of an input, or of another output. */
function withoutClashes(conversions: readonly Conversion[]): Conversion[] {
  const identity = (path: string): string => (existsSync(path) ? realpathSync.native(path) : path);
  const inputs = new Set(conversions.map(({ input }) => identity(input)));
  const writers = new Map<string, string>();
  return conversions.filter(({ input, output }) => {
    const path = identity(output);
    const earlier = writers.get(path);
    if (inputs.has(path)) reportFailure(input, `Writing ${output} would replace an input.`);
    else if (earlier !== undefined) reportFailure(input, `${output} is already the output of ${earlier}.`);
    else return writers.set(path, input);
    return false;
  });
}

function sizeOf(path: string): number {
  return existsSync(path) ? statSync(path).size : 0;
}

/** The largest files go first, so that the threads finish together. */
async function convertAll(conversions: readonly Conversion[], options: ConvertOptions): Promise<void> {
  const sized = conversions.map((conversion) => ({ conversion, size: sizeOf(conversion.input) }));
  const bytes = sized.reduce((sum, { size }) => sum + size, 0);
  const cores = Math.ceil(availableParallelism() / (bytes < WARM_BYTES ? 2 : 1));
  const threads = Math.min(MAX_THREADS, cores, conversions.length, Math.ceil(bytes / BYTES_PER_THREAD));
  const batch: Batch = {
    conversions: threads > 1 ? sized.sort((a, b) => b.size - a.size).map(({ conversion }) => conversion) : conversions,
    options,
    next: new Int32Array(new SharedArrayBuffer(4)),
  };
  const helpers = Array.from({ length: threads - 1 }, () => convertInThread(batch));
  await Promise.all([convertShare(batch), ...helpers]);
}

/** A thread that dies takes one file with it, and another carries on with the rest. */
async function convertInThread(batch: Batch): Promise<void> {
  const current = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
  const worker = new Worker(threadEntry('cli', 'convert-thread'), { workerData: { ...batch, current } });
  try {
    const [status] = await once(worker, 'exit');
    if (status !== 0) process.exitCode = 1;
  } catch (error) {
    if (current[0] < 0) return;
    reportFailure(batch.conversions[current[0]].input, error);
    await convertInThread(batch);
  }
}
