import type { PartView } from '../../src-main/session/views.ts';
import { toggled, type Entity, type PickKind } from './entity.ts';
import { model } from './model.svelte.ts';

/** Takes the user's picks in place of the selection. */
export interface PickTarget {
  readonly kinds: readonly PickKind[];
  accepts?(entity: Entity): boolean;
  /** A click gives one entity, a dragged box gives many, and a click on nothing gives none. */
  take(entities: readonly Entity[]): void;
}

class Selection {
  entities: readonly Entity[] = $state.raw([]);
  hovered: Entity | undefined = $state.raw();
  /** What the user has limited picking to. */
  filter: PickKind | 'any' = $state('any');
  target: PickTarget | undefined = $state.raw();

  readonly kinds: readonly PickKind[] = $derived(
    this.target?.kinds ?? (this.filter === 'any' ? ['face', 'edge', 'vertex'] : [this.filter]),
  );
  /** The parts that are selected, or that have something selected on them. */
  readonly parts: readonly PartView[] = $derived(
    [...new Set(this.entities.map(({ part }) => part))].flatMap((id) => model.part(id) ?? []),
  );

  accepts(entity: Entity): boolean {
    return this.target?.accepts?.(entity) ?? true;
  }

  /** The user has picked these, in the viewport or in a list. */
  pick(entities: readonly Entity[], extend = false): void {
    const { target } = this;
    if (target) target.take(entities.filter((entity) => target.kinds.includes(entity.kind) && this.accepts(entity)));
    else this.entities = extend ? toggled(this.entities, entities) : entities;
  }

  clear(): void {
    this.entities = [];
  }
}

export const selection = new Selection();
