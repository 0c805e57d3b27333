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

  #dismissed: string | undefined;

  /** The pointer has gone down somewhere else. */
  dismiss(): void {
    this.#dismissed = this.current?.label;
    this.current = undefined;
  }

  /** Opens under the button that was clicked, or at the pointer for a right click. */
  open(event: MouseEvent, label: string, groups: OpenMenu['groups']): void {
    event.preventDefault();
    // The press that began this click has just closed this very menu.
    if (event.type === 'click' && event.detail > 0 && this.#dismissed === label) return;
    const { left, bottom } = (event.currentTarget as Element).getBoundingClientRect();
    const at: Vec2 =
      event.type === 'contextmenu' || event.button === 2 ? [event.clientX, event.clientY] : [left, bottom + 4];
    this.current = { label, groups: groups.filter((group) => group.length > 0), at };
  }
}

export const menu = new Menu();
