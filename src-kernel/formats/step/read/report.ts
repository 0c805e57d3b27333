import { KernelError } from '../../../math/error.ts';
import { LimitExceeded } from '../limits.ts';
import { MissingEntity } from '../syntax/entity.ts';

const MOST_WARNINGS = 200;
/** The share of its faces and curves that a file may have lost, and still be opened. */
const MOST_LOST = 0.25;

/** What could not be read, and whether the rest is still worth opening. */
export class Report {
  readonly #warnings = new Set<string>();
  #unlisted = 0;
  #attempts = 0;
  #losses = 0;
  #firstLoss: KernelError | undefined;
  #firstFailure: KernelError | undefined;
  #isPassing = false;

  warn(message: string): void {
    if (this.#warnings.size < MOST_WARNINGS) this.#warnings.add(message);
    else this.#unlisted++;
  }

  /** Reads one face, curve or shape. If it is refused, the user is told, and it is left out. */
  attempt<T>(what: string, id: number, place: string, read: () => T): T | undefined {
    this.#attempts++;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof KernelError) || error instanceof LimitExceeded || this.#isPassing) throw error;
      const failure = place ? new KernelError(`${place}${error.message}`) : error;
      this.#firstFailure ??= failure;
      if (error instanceof MissingEntity)
        [this.#losses, this.#firstLoss] = [this.#losses + 1, this.#firstLoss ?? failure];
      this.warn(`${what} #${id} is left out: ${failure.message.replace(/\.?$/, '.')}`);
      return undefined;
    }
  }

  /** Calls the caller's own code, whose errors no attempt may swallow. */
  passing(call: () => void): void {
    this.#isPassing = true;
    call();
    this.#isPassing = false;
  }

  /** The warnings, unless the file gave nothing or is too damaged to be trusted. */
  conclude(partCount: number): string[] {
    if (this.#firstLoss && this.#losses > MOST_LOST * this.#attempts) throw this.#firstLoss;
    const warnings = [...this.#warnings];
    if (!partCount)
      throw this.#firstFailure ?? new KernelError(['the file holds no shapes.', ...warnings.slice(0, 3)].join(' '));
    return this.#unlisted ? [...warnings, `There are ${this.#unlisted} more warnings.`] : warnings;
  }
}
