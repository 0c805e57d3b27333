import { distance2, type Vec2 } from '../../../../src-kernel/math/vec2.ts';
import { arrange } from '../../../../src-kernel/sketch/drawing/constraints.ts';
import { curveOf, Figures, type Figure } from '../../../../src-kernel/sketch/drawing/figures.ts';
import { relate } from '../../../../src-kernel/sketch/drawing/shapes.ts';
import type { PlaneEvent } from '../../../viewport/view.svelte.ts';
import type { Rule } from '../sheet.ts';
import type { Sketcher } from '../sketcher.svelte.ts';
import { snap, snapRadius, type Snap } from '../snapping.ts';
import type { Mode } from './mode.ts';
import type { Pen, Stroke } from './pens.ts';

export interface DrawOptions {
  construction: boolean;
  sides: number;
}

const CLICK_PIXELS = 5;
/** Curves that join within this many radians were meant to be tangent. */
const NEARLY_TANGENT = 0.1;

/** Draws with a pen, and guesses constraints from where its clicks snapped. */
export class DrawMode implements Mode {
  snapped: Snap | undefined = $state.raw();
  #clicks: readonly Snap[] = $state.raw([]);
  /** Where a chain of lines began: reaching it again ends the chain. */
  #chainStart: Vec2 | undefined;
  #pressedAt: Vec2 | undefined;
  readonly #sketcher: Sketcher;
  readonly #pen: Pen;
  readonly #options: DrawOptions;

  constructor(sketcher: Sketcher, pen: Pen, options: DrawOptions) {
    this.#sketcher = sketcher;
    this.#pen = pen;
    this.#options = options;
  }

  get hint(): string {
    return this.#pen.prompts[Math.min(this.#clicks.length, this.#pen.prompts.length - 1)];
  }

  get figures(): readonly Figure[] {
    return (this.snapped && this.#stroke('preview', [...this.#clicks, this.snapped])?.figures) ?? [];
  }

  move(event: PlaneEvent): void {
    const [first] = this.#clicks;
    const closes =
      this.#pen.endless && this.#clicks.length > 2 && distance2(first.at, event.at) < 2 * CLICK_PIXELS * event.pixel;
    if (first && this.#pen.radial) this.snapped = snapRadius(this.#sketcher, event, first.at);
    else this.snapped = closes ? first : snap(this.#sketcher, event, this.#pen.chains ? first : undefined);
  }

  down(event: PlaneEvent): void {
    this.#pressedAt = this.#clicks.length ? undefined : event.at;
    this.#click(event);
  }

  /** Pressing, dragging and letting go counts as two clicks. */
  up(event: PlaneEvent): void {
    if (this.#pressedAt && this.#clicks.length && distance2(this.#pressedAt, event.at) > 3 * CLICK_PIXELS * event.pixel)
      this.#click(event);
  }

  finish(): boolean {
    const clicks = this.#clicks;
    if (this.#pen.endless) this.#commit(clicks);
    [this.#clicks, this.#chainStart] = [[], undefined];
    return clicks.length > 0;
  }

  #click(event: PlaneEvent): void {
    this.move(event);
    const [click, last] = [this.snapped, this.#clicks.at(-1)];
    if (!click) return;
    if (last && distance2(last.at, click.at) < event.pixel) return void this.finish();
    const clicks = [...this.#clicks, click];
    this.#chainStart ??= click.at;
    if (this.#pen.endless ? click !== clicks[0] || clicks.length === 1 : clicks.length < this.#pen.prompts.length) {
      this.#clicks = clicks;
      return;
    }
    const end = this.#commit(clicks)?.placed.at(-1);
    const goesOn = this.#pen.chains && end && distance2(this.#chainStart, click.at) > event.pixel;
    this.#clicks = goesOn ? [{ at: click.at, holds: [['coincident', end]] }] : [];
    if (!goesOn) this.#chainStart = undefined;
  }

  #stroke(id: string, clicks: readonly Snap[]): Stroke | undefined {
    const stroke = this.#pen.stroke(
      id,
      clicks.map(({ at }) => at),
      this.#options.sides,
    );
    if (!stroke || !this.#options.construction) return stroke;
    return { ...stroke, figures: stroke.figures.map((figure) => ({ ...figure, construction: true })) };
  }

  #commit(clicks: readonly Snap[]): Stroke | undefined {
    const stroke = this.#stroke(this.#sketcher.newId(this.#pen.kind), clicks);
    if (stroke)
      this.#sketcher.draw(
        stroke,
        guessRules(stroke, clicks, new Figures([...this.#sketcher.curves, ...stroke.figures])),
      );
    return stroke;
  }
}

function guessRules({ placed, figures: [drawn] }: Stroke, clicks: readonly Snap[], figures: Figures): Rule[] {
  const guesses = clicks.flatMap(({ at, holds, bearing }, i) => {
    const own = placed[i];
    if (!own) return [];
    const joined = own.endsWith(':from') || own.endsWith(':to') ? holds.map(([, other]) => curveOf(other)) : [];
    return [
      ...holds.map(([type, other]) => relate(type, own, other)),
      ...(bearing ? [relate(bearing[0], drawn.id, ...bearing.slice(1))] : []),
      ...joined
        .filter((other) => !other.endsWith('-axis') && figures.kink(curveOf(own), other, at) < NEARLY_TANGENT)
        .map((other) => relate('tangent', curveOf(own), other)),
    ];
  });
  return guesses.filter((guess) => arrange(guess, figures));
}
