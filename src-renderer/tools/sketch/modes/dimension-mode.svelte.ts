import { cross2, normalize2, sub2, type Vec2 } from '../../../../src-kernel/math/vec2.ts';
import { arrange, measure, spanOf, type Dimension } from '../../../../src-kernel/sketch/drawing/constraints.ts';
import type { Figures } from '../../../../src-kernel/sketch/drawing/figures.ts';
import type { PlaneEvent } from '../../../viewport/view.svelte.ts';
import { anchorOf } from '../marks/dimension-layout.ts';
import type { Rule } from '../sheet.ts';
import type { Sketcher } from '../sketcher.svelte.ts';
import { referenceAt } from '../snapping.ts';
import type { Mode } from './mode.ts';

/** Clicks pick one or two things, and a click beside them places the dimension that suits. */
export class DimensionMode implements Mode {
  hovered: string | undefined = $state();
  #cursor: Vec2 | undefined = $state.raw();
  readonly #sketcher: Sketcher;

  constructor(sketcher: Sketcher) {
    this.#sketcher = sketcher;
  }

  get hint(): string {
    return this.rule
      ? 'Click beside it to place the dimension, or pick a second thing.'
      : 'Click a line, a circle or two things to measure between.';
  }

  get rule(): Rule | undefined {
    return this.#cursor && dimensionFor(this.#sketcher.selected, this.#cursor, this.#sketcher.figures);
  }

  move(event: PlaneEvent): void {
    const { selected } = this.#sketcher;
    const reference = referenceAt(this.#sketcher, event);
    [this.#cursor, this.hovered] = [
      event.at,
      reference && selected.length < 2 && !selected.includes(reference) ? reference : undefined,
    ];
  }

  /** On release, so that the new dimension's box keeps the keyboard. */
  up(event: PlaneEvent): void {
    this.move(event);
    const [sketcher, { rule }] = [this.#sketcher, this];
    if (this.hovered) sketcher.selected = [...sketcher.selected, this.hovered];
    else if (!rule) sketcher.selected = [];
    else {
      sketcher.constrain(rule);
      sketcher.editedRule = sketcher.sheet.constraints.length - 1;
    }
  }

  finish(): boolean {
    const had = this.#sketcher.selected.length > 0;
    this.#sketcher.selected = [];
    return had;
  }
}

function dimensionFor(picked: readonly string[], cursor: Vec2, figures: Figures): Rule | undefined {
  // With anything else, a round curve stands for its centre.
  const references = picked.map((each) =>
    picked.length > 1 && figures.kindOf(each) === 'round' ? `${each}:center` : each,
  );
  const type = typeFor(references, cursor, figures);
  const of = arrange({ type, of: references }, figures);
  if (!of || of.every((each) => each.endsWith('-axis'))) return undefined;
  const ordered = of[0].endsWith('-axis') ? of.toReversed() : of;
  const value = Number(Math.abs(measure(type, ordered, figures)).toFixed(3));
  return value > 0 ? { type, of: ordered, value, label: sub2(cursor, anchorOf(type, ordered, figures)) } : undefined;
}

function typeFor(references: readonly string[], [x, y]: Vec2, figures: Figures): Dimension {
  const kinds = references.map((each) => figures.kindOf(each)).join(' ');
  if (kinds === 'round') return figures.figure(references[0])?.type === 'arc' ? 'radius' : 'diameter';
  if (kinds === 'line line') {
    const [a, b] = references.map((id) => normalize2(figures.run(id)));
    return Math.abs(cross2(a, b)) > 1e-3 ? 'angle' : 'distance';
  }
  if (kinds !== 'line' && kinds !== 'point point') return 'distance';
  // Above or below a slanted span the dimension is its width, and beside it its height.
  const [[x0, y0], [x1, y1]] = spanOf(references, figures);
  const [withinX, withinY] = [(x - x0) * (x - x1) < 0, (y - y0) * (y - y1) < 0];
  const isSlanted = Math.min(Math.abs(x1 - x0), Math.abs(y1 - y0)) > 1e-6;
  if (withinX === withinY || (kinds === 'line' && !isSlanted)) return 'distance';
  return withinX ? 'horizontal-distance' : 'vertical-distance';
}
