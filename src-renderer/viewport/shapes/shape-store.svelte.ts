import type { DisplayMesh } from '../../../src-main/session/views.ts';
import { buffersIn } from './buffers.ts';
import type { PreparedShape } from './prepare-shape.ts';
import { Shape } from './shape.ts';

/** Enough to keep the session and the worker busy, and few enough that a newer wish is soon served. */
const MOST_IN_FLIGHT = 24;
/** Shapes that have just gone out of use are kept for undo, and for a preview that is cancelled. */
const SPARE_BYTES = 64e6;
/** Arrivals are announced together, since each announcement lays the whole scene out again. */
const ANNOUNCE_MILLISECONDS = 250;

/** Fetches, prepares and keeps the shapes that are wanted, by mesh key. */
export class ShapeStore {
  readonly #fetch: (key: string) => Promise<DisplayMesh>;
  readonly #report: (error: unknown) => void;
  readonly #worker = new Worker(new URL('./prepare.worker.ts', import.meta.url), { type: 'module' });
  /** A key whose mesh could not be had maps to `undefined`. */
  readonly #shapes = new Map<string, Shape | undefined>();
  readonly #inFlight = new Set<string>();
  #wanted: ReadonlySet<string> = new Set();
  #queue: string[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #arrivals = $state(0);

  constructor(fetch: (key: string) => Promise<DisplayMesh>, report: (error: unknown) => void) {
    this.#fetch = fetch;
    this.#report = report;
    this.#worker.onmessage = ({ data }: MessageEvent<{ key: string; prepared: PreparedShape }>) =>
      this.#settle(data.key, new Shape(data.prepared));
  }

  get(key: string): Shape | undefined {
    void this.#arrivals;
    return this.#shapes.get(key);
  }

  isSettled(key: string): boolean {
    void this.#arrivals;
    return this.#shapes.has(key);
  }

  want(keys: ReadonlySet<string>): void {
    this.#wanted = keys;
    this.#queue = [...keys].filter((key) => !this.#shapes.has(key) && !this.#inFlight.has(key)).reverse();
    this.#dropSpares();
    this.#request();
  }

  #request(): void {
    while (this.#inFlight.size < MOST_IN_FLIGHT) {
      const key = this.#queue.pop();
      if (key === undefined) return;
      this.#inFlight.add(key);
      this.#fetch(key).then(
        (mesh) => this.#worker.postMessage({ key, mesh }, [...buffersIn(mesh)]),
        (error: unknown) => {
          if (this.#wanted.has(key)) this.#report(error);
          this.#settle(key, undefined);
        },
      );
    }
  }

  #settle(key: string, shape: Shape | undefined): void {
    this.#inFlight.delete(key);
    if (shape || this.#wanted.has(key)) this.#shapes.set(key, shape);
    this.#request();
    if (this.#inFlight.size === 0) this.#announce();
    else this.#timer ??= setTimeout(() => this.#announce(), ANNOUNCE_MILLISECONDS);
  }

  #announce(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#arrivals++;
  }

  #dropSpares(): void {
    let spare = 0;
    for (const [key, shape] of [...this.#shapes].reverse()) {
      if (this.#wanted.has(key)) continue;
      // Trees, folds and strokes come to several times the size of the points that they are made from.
      spare += shape ? 8 * (shape.mesh.positions.byteLength + shape.mesh.edgePoints.byteLength) : 0;
      if (!shape || spare > SPARE_BYTES) this.#shapes.delete(key);
    }
  }
}
