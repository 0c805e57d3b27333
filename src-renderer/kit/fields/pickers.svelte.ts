import { getContext, setContext } from 'svelte';
import type { Entity } from '../../state/entity.ts';

export interface Picker {
  isEmpty(): boolean;
}

/** The pickers of one tool. One at a time takes the user's picks. */
export class Pickers {
  active: Picker | undefined = $state.raw();
  #all: Picker[] = [];
  #unclaimed: readonly Entity[];

  constructor(picked: readonly Entity[]) {
    this.#unclaimed = picked;
  }

  /** `picked` is what was selected when the tool was opened. */
  static provide(picked: readonly Entity[]): Pickers {
    return setContext(Pickers, new Pickers(picked));
  }

  static current(): Pickers {
    return getContext<Pickers | undefined>(Pickers) ?? new Pickers([]);
  }

  /** Whether no picker has joined yet. */
  get isFirst(): boolean {
    return this.#all.length === 0;
  }

  get isWaiting(): boolean {
    return this.active?.isEmpty() ?? false;
  }

  /** Hands a picker those of the earlier selection that suit it, and that no picker before it took. */
  claim(suits: (entity: Entity) => boolean, most: number): Entity[] {
    const claimed = new Set(this.#unclaimed.filter(suits).slice(0, most));
    this.#unclaimed = this.#unclaimed.filter((entity) => !claimed.has(entity));
    return [...claimed];
  }

  join(picker: Picker): () => void {
    this.#all.push(picker);
    if (!this.active || (!this.active.isEmpty() && picker.isEmpty())) this.active = picker;
    return () => {
      this.#all = this.#all.filter((other) => other !== picker);
      if (this.active === picker) this.active = this.#all.find((other) => other.isEmpty()) ?? this.#all[0];
    };
  }

  /** Moves on to the next picker that is still empty, if there is one. */
  advance(): void {
    this.active = this.#all.find((picker) => picker.isEmpty()) ?? this.active;
  }
}
