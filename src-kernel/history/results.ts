/** What steps have made, kept by content: a step's key digests its fields and the keys of the parts that it reads. */
import type { Part } from '../body/part.ts';
import type { StepStatus } from './status.ts';

export type Shape = Part['shape'];

/** A part without its geometry, which is fetched only when something has to look at it. */
export interface PartRecord extends Omit<Part, 'shape'> {
  readonly shapeKey: string;
}

export interface StepResult {
  readonly status: StepStatus;
  readonly parts: readonly PartRecord[];
}

/** The results that a project was saved with. It need not hold every shape. */
export interface Archive {
  result(key: string): StepResult | undefined;
  hasShape(key: string): boolean;
  shape(key: string): Shape | undefined;
}

/** Enough that undo, and going back to a value just tried, cost nothing. */
const EVALUATIONS_KEPT = 10;

/** A passing evaluation, such as a preview's, is counted apart, so that many of them do not push the history's own out. */
export type Occasion = 'lasting' | 'passing';

/** Forgets what none of the last few evaluations has used. */
export class Results {
  readonly #archive: Archive | undefined;
  readonly #results = new Map<string, { result: StepResult; lastUsed: Record<Occasion, number> }>();
  /** Of one that has not come out of the archive, all that is known is whether it can. */
  readonly #shapes = new Map<string, Shape | 'archived' | 'absent'>();
  readonly #evaluations = { lasting: 0, passing: 0 };
  #occasion: Occasion = 'lasting';

  constructor(archive?: Archive) {
    this.#archive = archive;
  }

  get(key: string): StepResult | undefined {
    const result = this.#results.get(key)?.result ?? this.#archive?.result(key);
    if (result) this.set(key, result);
    return result;
  }

  set(key: string, result: StepResult): void {
    const lastUsed = this.#results.get(key)?.lastUsed ?? { lasting: -Infinity, passing: -Infinity };
    lastUsed[this.#occasion] = this.#evaluations[this.#occasion];
    this.#results.set(key, { result, lastUsed });
  }

  hasShape(key: string): boolean {
    const known = this.#shapes.get(key) ?? (this.#archive?.hasShape(key) ? 'archived' : 'absent');
    this.#shapes.set(key, known);
    return known !== 'absent';
  }

  shape(key: string): Shape | undefined {
    const known = this.#shapes.get(key) ?? 'archived';
    const shape = known === 'archived' ? (this.#archive?.shape(key) ?? 'absent') : known;
    this.#shapes.set(key, shape);
    return shape === 'absent' ? undefined : shape;
  }

  setShape(key: string, shape: Shape): void {
    this.#shapes.set(key, shape);
  }

  beginEvaluation(occasion: Occasion): void {
    this.#occasion = occasion;
    this.#evaluations[occasion]++;
    const { lasting, passing } = this.#evaluations;
    const wanted = new Set<string>();
    for (const [key, { result, lastUsed }] of this.#results) {
      if (Math.min(lasting - lastUsed.lasting, passing - lastUsed.passing) > EVALUATIONS_KEPT)
        this.#results.delete(key);
      else for (const part of result.parts) wanted.add(part.shapeKey);
    }
    for (const key of this.#shapes.keys()) if (!wanted.has(key)) this.#shapes.delete(key);
  }
}
