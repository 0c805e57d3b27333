/** What a file in `jobs/` exports by default. Its name is the job's name. */
export interface Job<Input, Result> {
  readonly label: string;
  /** Whether it works on `setting.stepFiles`, and so can run on a given folder. */
  readonly takesFolder?: boolean;
  /** Runs once for each size, in a process of its own. The input goes to each contender as JSON. */
  prepare(setting: Setting): Input | Promise<Input>;
  /**
   * Each runs in a fresh process. It loads its own modules with `await import`, so that no other's count toward its
   * memory, and does its work through the stopwatch, once.
   */
  readonly contenders: { readonly swarf: Contender<Input, Result> } & Partial<Record<Peer, Contender<Input, Result>>>;
  /** Throws if the result is wrong. It may return a few words for the table. */
  check(result: Result, input: Input): string | void | Promise<string | void>;
}

export const PEERS = ['occt-draw', 'occt-import-js', 'replicad', 'manifold-3d', 'three'] as const;
export type Peer = (typeof PEERS)[number];

export type Contender<Input, Result> = (input: Input, stopwatch: Stopwatch) => Promise<Result>;

export interface Setting {
  /** 1 for the usual size, and 10 for ten times that. */
  readonly scale: number;
  /** An empty folder, removed after the job. */
  readonly scratch: string;
  /** Whether `--folder` was given. */
  readonly isFolderGiven: boolean;
  /** The STEP files of the given folder, or else one that is generated for this scale. */
  stepFiles(): Promise<string[]>;
}

export interface Measurement {
  readonly seconds: number;
  /** Of all the process's threads. A busy machine disturbs it less than it does `seconds`. */
  readonly processorSeconds: number;
  /** The process's peak resident memory by the end of the work. */
  readonly megabytes: number;
}

export interface Stopwatch {
  /** Times work in this process. */
  time<Value>(work: () => Value | Promise<Value>): Promise<Value>;
  /** Takes the measurement of work that another process did. */
  record(measurement: Measurement): void;
}

export const defineJob = <Input, Result>(job: Job<Input, Result>): Job<Input, Result> => job;

export function expectNear(name: string, actual: number, wanted: number, share: number): void {
  if (!(Math.abs(actual - wanted) <= share * Math.abs(wanted))) throw new Error(`${name} is ${actual}, not ${wanted}`);
}
