import type { Vec2 } from '../../src-kernel/math/vec2.ts';
import type { Action } from './commands.ts';

export interface OpenMenu {
  readonly label: string;
  /** Its items, in groups that lines part. */
  readonly groups: readonly (readonly Action[])[];
  readonly at: Vec2;
}

/** The one pop-up menu. */
class Menu {
  current: OpenMenu | undefined = $state.raw();

  /** Opens under the button that was clicked, or at the pointer for a right click. */
  open(event: MouseEvent, label: string, groups: OpenMenu['groups']): void {
    event.preventDefault();
    const { left, bottom } = (event.currentTarget as Element).getBoundingClientRect();
    const at: Vec2 = event.type === 'click' ? [left, bottom + 4] : [event.clientX, event.clientY];
    this.current = { label, groups: groups.filter((group) => group.length > 0), at };
  }
}

export const menu = new Menu();
