import type { Vec2 } from '../../../../src-kernel/math/vec2.ts';
import type { PlaneEvent } from '../../../viewport/view.svelte.ts';
import type { Sketcher } from '../sketcher.svelte.ts';
import { curvesAt } from '../snapping.ts';
import type { Mode } from './mode.ts';

export class TrimMode implements Mode {
  readonly hint = 'Click the stretch of a curve to cut away.';
  hovered: string | undefined = $state();
  readonly #sketcher: Sketcher;

  constructor(sketcher: Sketcher) {
    this.#sketcher = sketcher;
  }

  move(event: PlaneEvent): void {
    const isOwn = (id: string): boolean =>
      this.#sketcher.sheet.curves.some((curve) => curve.id === id && curve.type !== 'projected');
    this.hovered = curvesAt(this.#sketcher, event).find(({ reference }) => isOwn(reference))?.reference;
  }

  down(event: PlaneEvent): void {
    this.move(event);
    if (this.hovered) void this.#sketcher.trim(this.hovered, event.at);
  }
}

export class RegionMode implements Mode {
  readonly hint = 'Click an enclosed area to fill it or leave it open.';
  hovered: string | undefined = $state();
  readonly #sketcher: Sketcher;

  constructor(sketcher: Sketcher) {
    this.#sketcher = sketcher;
  }

  move({ at }: PlaneEvent): void {
    this.hovered = this.#sketcher.solved?.regions.find(
      ({ loops }) => loops.filter((loop) => encloses(loop, at)).length % 2,
    )?.id;
  }

  down(event: PlaneEvent): void {
    this.move(event);
    const { sheet, filled } = this.#sketcher;
    if (!this.hovered) return;
    const regions = filled.includes(this.hovered)
      ? filled.filter((id) => id !== this.hovered)
      : [...filled, this.hovered];
    this.#sketcher.change({ ...sheet, regions });
  }
}

function encloses(loop: readonly Vec2[], [x, y]: Vec2): boolean {
  return loop.reduce((inside, [x1, y1], i) => {
    const [x0, y0] = loop[(i || loop.length) - 1];
    return inside !== (y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0));
  }, false);
}
