/** One step of a job, in a process of its own: preparing its input, or one run of one contender. */
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Job, Measurement, Peer, Stopwatch } from './job.ts';

export interface Preparation {
  readonly job: string;
  readonly scale: number;
  readonly scratch: string;
  /** Where generated models are kept for all the jobs. */
  readonly models: string;
  readonly givenFiles: string[] | undefined;
}

export interface Run {
  readonly job: string;
  readonly contender: 'swarf' | Peer;
  readonly input: unknown;
}

export interface Outcome extends Measurement {
  readonly note: string;
}

export type Reply = { readonly value: unknown } | { readonly error: string };

const load = async (name: string): Promise<Job<unknown, unknown>> => (await import(`./jobs/${name}.ts`)).default;

async function prepare({ job, scale, scratch, models, givenFiles }: Preparation): Promise<unknown> {
  async function stepFiles(): Promise<string[]> {
    if (givenFiles) return givenFiles;
    const file = join(models, `generated-${scale}.step`);
    if (!existsSync(file)) (await import('./generated-model.ts')).writeGeneratedModel(file, scale);
    return [file];
  }
  mkdirSync(scratch);
  return (await load(job)).prepare({ scale, scratch, stepFiles, isFolderGiven: givenFiles !== undefined });
}

async function run({ job: name, contender, input }: Run): Promise<Outcome> {
  const job = await load(name);
  const measurements: Measurement[] = [];
  const stopwatch: Stopwatch = {
    record: (measurement) => measurements.push(measurement),
    async time(work) {
      const [start, usage] = [performance.now(), process.cpuUsage()];
      const value = await work();
      const { user, system } = process.cpuUsage(usage);
      measurements.push({
        seconds: (performance.now() - start) / 1000,
        processorSeconds: (user + system) / 1e6,
        megabytes: process.resourceUsage().maxRSS / 1024,
      });
      return value;
    },
  };
  const result = await job.contenders[contender]!(input, stopwatch);
  if (measurements.length !== 1) throw new Error('a contender must use the stopwatch once');
  return { ...measurements[0], note: (await job.check(result, input)) ?? '' };
}

process.once('message', async (request: Preparation | Run) => {
  let reply: Reply;
  try {
    reply = { value: await ('contender' in request ? run(request) : prepare(request)) };
  } catch (error) {
    reply = { error: error instanceof Error ? error.message : String(error) };
  }
  process.send!(reply, () => process.exit());
});
