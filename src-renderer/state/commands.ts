import type { Component } from 'svelte';
import { attempt } from './messages.svelte.ts';

export type Icon = Component<{ size?: number | string; strokeWidth?: number | string }>;

/** Something that a menu item, a button or a key does. */
export interface Action {
  readonly title: string;
  readonly icon?: Icon;
  /** Such as `Mod+Shift+S`, where Mod is Command on a Mac and Control elsewhere. The first is the one that is shown. */
  readonly shortcuts?: readonly string[];
  enabled?(): boolean;
  checked?(): boolean;
  run(): unknown;
}

/** An action that the command palette lists. */
export interface Command extends Action {
  readonly id: string;
  readonly section: string;
  readonly description?: string;
}

const commands = new Map<string, Command>();

export function registerCommands(list: readonly Command[]): void {
  for (const each of list) {
    if (commands.has(each.id)) throw new Error(`Two commands are called "${each.id}"`);
    commands.set(each.id, each);
  }
}

export const allCommands = (): Command[] => [...commands.values()];

export function command(id: string): Command {
  const found = commands.get(id);
  if (!found) throw new Error(`There is no command "${id}"`);
  return found;
}

export const isEnabled = (action: Action): boolean => action.enabled?.() ?? true;

export function perform(action: Action): void {
  if (isEnabled(action)) void attempt(() => action.run());
}

export function runCommand(id: string): void {
  perform(command(id));
}
