import { defineTool } from '../../kit/define.ts';
import { HoleIcon } from '../../kit/icons.ts';
import HoleTool from './HoleTool.svelte';

export default defineTool({
  id: 'hole',
  title: 'Hole',
  description: 'Drills plain, counterbored or countersunk holes in a flat face.',
  icon: HoleIcon,
  group: 'Modify',
  order: 10,
  shortcut: 'H',
  edits: ['hole'],
  component: HoleTool,
});
