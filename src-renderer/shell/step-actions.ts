import Ban from '@lucide/svelte/icons/ban';
import Pencil from '@lucide/svelte/icons/pencil';
import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
import TextCursor from '@lucide/svelte/icons/text-cursor-input';
import Trash from '@lucide/svelte/icons/trash-2';
import type { Edit } from '../../src-kernel/history/edit.ts';
import type { StepView } from '../../src-main/session/views.ts';
import { app } from '../state/app.svelte.ts';
import type { Action } from '../state/commands.ts';
import { session } from '../state/session.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** An open tool's picks may not outlast a change to the history, so it is closed first. */
function changeHistory(edit: Edit): Promise<unknown> {
  workbench.closeTool();
  return session.edit([edit]);
}

export const ROLL_FORWARD: Action = {
  title: 'Roll forward to the end',
  enabled: () => app.document.rollback !== undefined,
  run: () => changeHistory({ type: 'roll-back' }),
};

export function stepActions(
  { step }: StepView,
  rename: () => void,
): Record<'edit' | 'rename' | 'suppress' | 'rollBack' | 'delete', Action> {
  const { id, suppressed = false } = step;
  return {
    edit: {
      title: 'Edit',
      icon: Pencil,
      shortcuts: ['Enter'],
      enabled: () => workbench.toolFor(step) !== undefined,
      run: () => workbench.editStep(step),
    },
    rename: { title: 'Rename', icon: TextCursor, shortcuts: ['F2'], run: rename },
    suppress: {
      title: suppressed ? 'Unsuppress' : 'Suppress',
      icon: Ban,
      run: () => changeHistory({ type: 'suppress', id, suppressed: !suppressed }),
    },
    rollBack: { title: 'Roll to here', icon: RotateCcw, run: () => changeHistory({ type: 'roll-back', after: id }) },
    delete: {
      title: 'Delete',
      icon: Trash,
      shortcuts: ['Delete', 'Backspace'],
      run: () => changeHistory({ type: 'delete', id }),
    },
  };
}
