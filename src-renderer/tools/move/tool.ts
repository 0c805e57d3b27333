import Move3d from '@lucide/svelte/icons/move-3d';
import { defineTool } from '../../kit/define.ts';
import MoveTool from './MoveTool.svelte';

export default defineTool({
  id: 'move',
  title: 'Move',
  description: 'Moves, turns or scales bodies, or copies of them.',
  icon: Move3d,
  group: 'Arrange',
  order: 10,
  shortcut: 'M',
  edits: ['transform'],
  component: MoveTool,
});
