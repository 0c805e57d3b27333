/** How long a request may keep a newer one waiting. */
const PATIENCE_MILLISECONDS = 400;

/**
 * Runs requests of which only the newest matters. While one is under way the next waits, and replaces any that was
 * waiting, so a drag is answered as fast as the worker can go and no queue builds up.
 */
export class Latest {
  #waiting: (() => Promise<unknown>) | undefined;
  #running: object | undefined;

  run(request: () => Promise<unknown>): void {
    this.#waiting = request;
    if (!this.#running) this.#next();
  }

  drop(): void {
    this.#waiting = undefined;
  }

  #next(): void {
    const request = this.#waiting;
    this.#waiting = undefined;
    const turn = (this.#running = request && {});
    const finish = (): void => {
      if (this.#running === turn) this.#next();
    };
    if (!request) return;
    setTimeout(finish, PATIENCE_MILLISECONDS);
    void request().finally(finish);
  }
}
