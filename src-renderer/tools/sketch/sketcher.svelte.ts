import type { Vec2 } from '../../../src-kernel/math/vec2.ts';
import { Figures, isFigure, type NamedCurve } from '../../../src-kernel/sketch/drawing/figures.ts';
import type { Shape } from '../../../src-kernel/sketch/drawing/shapes.ts';
import type { QueryArgs, QueryResult } from '../../../src-main/worker/registry.ts';
import { Latest } from '../../kit/latest.ts';
import { messageOf } from '../../state/messages.svelte.ts';
import { model } from '../../state/model.svelte.ts';
import { session } from '../../state/session.ts';
import type { Plane } from '../place/plane.ts';
import { hasExpression, withShape, withTrim, type Curve, type Rule, type Sheet } from './sheet.ts';

export type Solved = QueryResult<'sketch'>;

/** The sketch being drawn. Every change goes to the worker's solver, whose answer moves the curves. */
export class Sketcher {
  plane: Plane | undefined = $state.raw();
  sheet: Sheet = $state.raw({ curves: [], constraints: [] });
  solved: Solved | undefined = $state.raw();
  error: string | undefined = $state();
  /** Why the last thing tried was not done. */
  advice: string | undefined = $state();
  /** References to curves and points. */
  selected: readonly string[] = $state.raw([]);
  /** Constraints, by index: the one that is picked, and the dimension that is being typed. */
  pickedRule: number | undefined = $state();
  editedRule: number | undefined = $state();

  /** Projected edges and expressions are as the worker last worked them out. */
  readonly curves: readonly NamedCurve[] = $derived(
    this.sheet.curves.flatMap((curve) =>
      isPlain(curve) ? [curve] : (this.solved?.curves.filter(({ id }) => id === curve.id) ?? []),
    ),
  );
  readonly figures: Figures = $derived(new Figures(this.curves));
  /** The ids of the regions that will be faces. A picked one that has since been divided stands for its pieces. */
  readonly filled: readonly string[] = $derived(
    (this.solved?.regions ?? [])
      .filter(
        ({ id, filled }) =>
          this.sheet.regions?.some((picked) => id === picked || id.startsWith(`${picked}~`)) ?? filled,
      )
      .map(({ id }) => id),
  );

  readonly #latest = new Latest();
  readonly #past: Sheet[] = [];
  readonly #future: Sheet[] = [];
  /** Constraints that were guessed while drawing, and give way if they clash with any other. */
  readonly #guesses = new WeakSet<Rule>();
  /** Counts the edits, so that the answer to an earlier one does not undo a later. */
  #turn = 0;
  #lastNumber = 0;

  constructor(plane: Plane | undefined, sheet: Sheet) {
    this.plane = plane;
    this.sheet = sheet;
    for (const { id } of sheet.curves) this.#lastNumber = Math.max(this.#lastNumber, Number(/\d+/.exec(id)?.[0] ?? 0));
    this.#solve();
  }

  get isChanged(): boolean {
    return this.#past.length > 0;
  }

  /** Never that of a deleted curve, so that a later step does not take the new curve for the old. */
  newId(kind: string): string {
    return `${kind}${++this.#lastNumber}`;
  }

  place(plane: Plane | undefined): void {
    this.plane = plane;
    this.#solve();
  }

  /** One change that Undo takes back. */
  change(sheet: Sheet): void {
    this.checkpoint();
    this.amend(sheet);
  }

  /** A change that belongs with the last. */
  amend(sheet: Sheet): void {
    if (sheet.constraints.length < this.sheet.constraints.length) this.pickedRule = this.editedRule = undefined;
    this.sheet = sheet;
    this.#turn++;
    this.#solve();
  }

  checkpoint(): void {
    this.#past.push(this.sheet);
    this.#future.length = 0;
  }

  draw(shape: Shape, guesses: readonly Rule[]): void {
    for (const guess of guesses) this.#guesses.add(guess);
    const drawn = withShape(this.sheet, shape);
    this.change({ ...drawn, constraints: [...drawn.constraints, ...guesses] });
  }

  constrain(...rules: Rule[]): void {
    this.change({ ...this.sheet, constraints: [...this.sheet.constraints, ...rules] });
    this.selected = [];
  }

  amendRule(index: number, change: Partial<Rule>): void {
    this.amend({
      ...this.sheet,
      constraints: this.sheet.constraints.with(index, { ...this.sheet.constraints[index], ...change }),
    });
  }

  removeRule(index: number): void {
    this.change({ ...this.sheet, constraints: this.sheet.constraints.toSpliced(index, 1) });
  }

  drag(wishes: Record<string, Vec2>): void {
    this.#solve(wishes);
  }

  async trim(curve: string, at: Vec2): Promise<void> {
    const turn = this.#turn;
    try {
      const spareId = this.newId(this.figures.kindOf(curve) === 'line' ? 'line' : 'arc');
      const trimmed = await session.query('sketch-trim', { ...this.#args(), curve, at, spareId }, model.earlier?.edits);
      for (const guess of trimmed.constraints) this.#guesses.add(guess);
      if (turn === this.#turn) this.change(withTrim(this.sheet, curve, trimmed));
    } catch (error) {
      this.advice = messageOf(error);
    }
  }

  async addUnlessRefused(curves: readonly Curve[]): Promise<void> {
    try {
      await session.query('sketch', this.#args({ curves, constraints: [] }), model.earlier?.edits);
      this.change({ ...this.sheet, curves: [...this.sheet.curves, ...curves] });
    } catch (error) {
      this.advice = messageOf(error);
    }
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: Sheet[], to: Sheet[]): void {
    const sheet = from.pop();
    if (!sheet) return;
    to.push(this.sheet);
    this.selected = [];
    this.amend(sheet);
  }

  #args(sheet = this.sheet): QueryArgs<'sketch'> {
    return JSON.parse(JSON.stringify({ plane: this.plane, ...sheet })) as QueryArgs<'sketch'>;
  }

  #solve(drag?: Record<string, Vec2>): void {
    if (!this.plane) return void (this.solved = undefined);
    this.#latest.run(async () => {
      const turn = this.#turn;
      try {
        const solved = await session.query('sketch', { ...this.#args(), drag }, model.earlier?.edits);
        if (turn === this.#turn && this.plane) this.#take(solved);
      } catch (error) {
        if (turn === this.#turn) this.error = messageOf(error);
      }
    });
  }

  #take(solved: Solved): void {
    const { curves, constraints } = this.sheet;
    const clash = [...solved.conflicting, ...solved.redundant].findLast((i) => this.#guesses.has(constraints[i]));
    if (clash !== undefined) return this.amend({ ...this.sheet, constraints: constraints.toSpliced(clash, 1) });
    for (const rule of constraints) this.#guesses.delete(rule);
    this.sheet = {
      ...this.sheet,
      curves: curves.map((curve, i) => (isPlain(curve) && isFigure(curve) ? solved.curves[i] : curve)),
    };
    [this.solved, this.error] = [solved, undefined];
  }
}

function isPlain(curve: Curve): curve is NamedCurve {
  return curve.type !== 'projected' && !hasExpression(curve);
}
