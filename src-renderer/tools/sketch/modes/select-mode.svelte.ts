import { add2, distance2, sub2, type Vec2 } from '../../../../src-kernel/math/vec2.ts';
import { handlesOf } from '../../../../src-kernel/sketch/drawing/figures.ts';
import type { PlaneEvent } from '../../../viewport/view.svelte.ts';
import type { Sketcher } from '../sketcher.svelte.ts';
import { referenceAt } from '../snapping.ts';
import type { Mode } from './mode.ts';

const CLICK_PIXELS = 4;

interface Grip {
  readonly reference: string | undefined;
  readonly start: Vec2;
  /** What a drag moves, and where each was when it began. */
  readonly moved: readonly (readonly [string, Vec2])[];
  dragging: boolean;
}

/** A click adds to the selection or takes from it, and a drag moves what the constraints leave free. */
export class SelectMode implements Mode {
  readonly hint = 'Click curves and points to constrain them, or drag them. Enter finishes the sketch.';
  hovered: string | undefined = $state();
  #grip: Grip | undefined;
  readonly #sketcher: Sketcher;

  constructor(sketcher: Sketcher) {
    this.#sketcher = sketcher;
  }

  down(event: PlaneEvent): void {
    const reference = referenceAt(this.#sketcher, event);
    this.#grip = {
      reference,
      start: event.at,
      moved: reference ? this.#movedWith(reference, event.at) : [],
      dragging: false,
    };
  }

  move(event: PlaneEvent): void {
    const grip = this.#grip;
    if (!grip) return void (this.hovered = referenceAt(this.#sketcher, event));
    if (!grip.moved.length || (!grip.dragging && distance2(grip.start, event.at) <= CLICK_PIXELS * event.pixel)) return;
    if (!grip.dragging) this.#sketcher.checkpoint();
    grip.dragging = true;
    this.#sketcher.drag(
      Object.fromEntries(grip.moved.map(([reference, at]) => [reference, add2(at, sub2(event.at, grip.start))])),
    );
  }

  up(): void {
    const [grip, sketcher] = [this.#grip, this.#sketcher];
    this.#grip = undefined;
    if (!grip || grip.dragging) return;
    const { reference } = grip;
    const others = sketcher.selected.filter((each) => each !== reference);
    sketcher.pickedRule = undefined;
    sketcher.selected = !reference ? [] : others.length < sketcher.selected.length ? others : [...others, reference];
  }

  finish(): boolean {
    const had = this.#sketcher.selected.length > 0 || this.#sketcher.pickedRule !== undefined;
    [this.#sketcher.selected, this.#sketcher.pickedRule] = [[], undefined];
    return had;
  }

  /** A round curve is dragged by its rim, and any other by all its points. */
  #movedWith(reference: string, at: Vec2): [string, Vec2][] {
    const { figures } = this.#sketcher;
    const [kind, figure] = [figures.kindOf(reference), figures.figure(reference)];
    if (kind === 'round') return [[reference, at]];
    return figure ? handlesOf(figure) : kind ? [[reference, figures.at(reference)]] : [];
  }
}
