/** Times Swarf beside its peers. Each run is a fresh process, so it pays for compiling its code as a user does. */
import { fork } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { PEERS, type Job, type Peer } from './job.ts';
import { hasDraw } from './peers/draw.ts';
import { formatTable, type Row } from './table.ts';
import type { Outcome, Preparation, Reply, Run } from './trial.ts';

interface Options {
  readonly folder?: string;
  readonly scales: number[];
  readonly rounds: number;
  readonly limit: number;
  readonly peers: Peer[] | false;
}

const JOBS = readdirSync(join(import.meta.dirname, 'jobs')).map((file) => basename(file, '.ts'));

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It must be a number above zero.');
  return Number(text);
}

const command = new Command('npm run bench --')
  .argument('[jobs...]', `any of ${JOBS.join(', ')}; by default all`)
  .option('--folder <folder>', 'run on its STEP files, not on generated models')
  .option('--scales <list>', 'multiples of the usual size', (list) => list.split(',').map(positive), [1, 10])
  .option('--rounds <count>', 'runs of each, of which the median counts', positive, 3)
  .option('--limit <seconds>', 'stop a run that takes longer', positive, 120)
  .addOption(new Option('--peers <peers...>', 'whom to run beside').choices(PEERS).default(PEERS))
  .option('--no-peers', 'run Swarf alone')
  .parse();
const options = command.opts<Options>();

function inOwnProcess(request: Preparation | Run, seconds?: number): Promise<Reply> {
  return new Promise((done) => {
    // Its own group, so that stopping it stops any native program that it started.
    const child = fork(join(import.meta.dirname, 'trial.ts'), {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      serialization: 'advanced',
      detached: true,
    });
    const stop = (): void => void (process.platform === 'win32' ? child.kill() : process.kill(-child.pid!, 'SIGKILL'));
    const interrupt = (): void => (stop(), process.exit(130));
    let reply: Reply | undefined;
    const giveUp = (): void => ((reply = { error: `over ${seconds} s` }), stop());
    const timer = seconds ? setTimeout(giveUp, 1000 * seconds) : undefined;
    process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
    child.once('message', (message: Reply) => (reply ??= message));
    child.once('close', (code, signal) => {
      clearTimeout(timer);
      process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
      done(reply ?? { error: `stopped with ${signal ?? code}` });
    });
    child.send(request);
  });
}

/** The contenders take turns, so that a busy moment of the machine falls on all alike. */
async function race(job: string, contenders: Run['contender'][], input: unknown): Promise<(Outcome | string)[]> {
  const outcomes = contenders.map((): Outcome[] => []);
  const failures: (string | undefined)[] = contenders.map((name) =>
    name === 'occt-draw' && !hasDraw() ? 'not installed' : undefined,
  );
  for (let round = 0; round < options.rounds; round++) {
    for (const [i, contender] of contenders.entries()) {
      if (failures[i]) continue;
      const reply = await inOwnProcess({ job, contender, input }, options.limit);
      if ('error' in reply) failures[i] = `failed: ${reply.error}`;
      else outcomes[i].push(reply.value as Outcome);
    }
  }
  return outcomes.map((runs, i) => failures[i] ?? runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1]);
}

async function runJob(name: string, scratch: string, givenFiles: string[] | undefined): Promise<Row[]> {
  const job: Job<unknown, unknown> = (await import(`./jobs/${name}.ts`)).default;
  if (givenFiles && !job.takesFolder) return [];
  const contenders = ['swarf' as const, ...(options.peers || []).filter((peer) => peer in job.contenders)];
  const rows: Row[] = [];
  for (const scale of givenFiles ? [undefined] : options.scales) {
    console.error(`${job.label}${scale ? `, ${scale}x` : ''}`);
    const folder = join(scratch, name);
    const prepared = await inOwnProcess({ job: name, scale: scale ?? 1, scratch: folder, models: scratch, givenFiles });
    const outcomes = 'error' in prepared ? [`failed: ${prepared.error}`] : await race(name, contenders, prepared.value);
    rows.push(...outcomes.map((outcome, i) => ({ job: job.label, scale, contender: contenders[i], outcome })));
    rmSync(folder, { recursive: true, force: true });
  }
  return rows;
}

function stepFilesIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) command.error(`${folder} is not a folder.`);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\.ste?p$/i.test(name));
  if (names.length === 0) command.error(`${folder} holds no STEP file.`);
  return names.sort().map((name) => resolve(folder, name));
}

const unknown = command.args.find((name) => !JOBS.includes(name));
if (unknown) command.error(`There is no job ${unknown}. The jobs are ${JOBS.join(', ')}.`);
const givenFiles = options.folder === undefined ? undefined : stepFilesIn(options.folder);
const scratch = mkdtempSync(join(tmpdir(), 'swarf-bench-'));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));

const rows: Row[] = [];
for (const name of command.args.length > 0 ? command.args : JOBS)
  rows.push(...(await runJob(name, scratch, givenFiles)));
console.log(
  `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}, median of ${options.rounds}\n`,
);
console.log(formatTable(rows));
if (rows.some(({ contender, outcome }) => contender === 'swarf' && typeof outcome === 'string')) process.exitCode = 1;
