import { Cancelled } from '../files/errors.ts';
import type { Job } from './views.ts';

/** A job that ends sooner than this is never shown. */
const QUIET_MS = 200;

export interface JobControl {
  readonly signal: AbortSignal;
  progress(fraction: number): void;
}

interface Entry {
  job: Job;
  isShown: boolean;
  readonly controller: AbortController;
}

/** Runs work one piece at a time, in the order asked, so that each piece sees the document that the last one left. */
export class Jobs {
  readonly #entries = new Map<number, Entry>();
  readonly #changed: (jobs: readonly Job[]) => void;
  #last: Promise<unknown> = Promise.resolve();
  #count = 0;

  constructor(changed: (jobs: readonly Job[]) => void) {
    this.#changed = changed;
  }

  get shown(): Job[] {
    return [...this.#entries.values()].filter((entry) => entry.isShown).map((entry) => entry.job);
  }

  run<Result>(label: string, work: (control: JobControl) => Promise<Result>): Promise<Result> {
    const id = ++this.#count;
    const entry: Entry = { job: { id, label, fraction: undefined }, isShown: false, controller: new AbortController() };
    this.#entries.set(id, entry);
    const result = this.#last.then(() => this.#perform(entry, work));
    this.#last = result.catch(() => undefined);
    return result;
  }

  cancel(id: number): void {
    this.#entries.get(id)?.controller.abort();
  }

  async cancelAll(): Promise<void> {
    for (const id of this.#entries.keys()) this.cancel(id);
    await this.#last;
  }

  async #perform<Result>(entry: Entry, work: (control: JobControl) => Promise<Result>): Promise<Result> {
    const { signal } = entry.controller;
    const timer = setTimeout(() => {
      entry.isShown = true;
      this.#changed(this.shown);
    }, QUIET_MS);
    const progress = (fraction: number): void => {
      entry.job = { ...entry.job, fraction: Math.min(1, Math.max(entry.job.fraction ?? 0, fraction)) };
      if (entry.isShown) this.#changed(this.shown);
    };
    try {
      if (signal.aborted) throw new Cancelled();
      return await work({ signal, progress });
    } finally {
      clearTimeout(timer);
      this.#entries.delete(entry.job.id);
      if (entry.isShown) this.#changed(this.shown);
    }
  }
}
