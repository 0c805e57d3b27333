import type { PartView } from '../../src-main/session/views.ts';
import { model } from './model.svelte.ts';

/** Which bodies the user has hidden. It goes by lineage, so a body stays hidden when a step changes it. */
class Visibility {
  #hidden: ReadonlySet<string> = $state.raw(new Set());

  readonly hiddenCount: number = $derived(model.parts.filter((part) => this.isHidden(part)).length);

  isHidden(part: PartView): boolean {
    return this.#hidden.has(part.lineage);
  }

  setHidden(parts: readonly PartView[], hidden: boolean): void {
    const changed = new Set(parts.map(({ lineage }) => lineage));
    this.#hidden = hidden ? this.#hidden.union(changed) : this.#hidden.difference(changed);
  }

  isolate(parts: readonly PartView[]): void {
    this.setHidden(model.parts, true);
    this.setHidden(parts, false);
  }

  showAll(): void {
    this.#hidden = new Set();
  }
}

export const visibility = new Visibility();
