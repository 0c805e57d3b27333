import { defineTool } from '../../kit/define.ts';
import { PushPullIcon } from '../../kit/icons.ts';
import PushPullTool from './PushPullTool.svelte';

export default defineTool({
  id: 'push-pull',
  title: 'Pull',
  description: 'Pushes or pulls a flat face. Its neighbours follow.',
  icon: PushPullIcon,
  group: 'Modify',
  order: 30,
  shortcut: 'Q',
  edits: ['push-pull'],
  component: PushPullTool,
});
