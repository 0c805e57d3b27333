import { defineTool } from '../../kit/define.ts';
import { ChamferIcon, FilletIcon } from '../../kit/icons.ts';
import BlendTool from './BlendTool.svelte';

export default [
  defineTool({
    id: 'fillet',
    title: 'Fillet',
    description: 'Rounds edges, and those that run on smoothly from them.',
    icon: FilletIcon,
    group: 'Modify',
    order: 20,
    shortcut: 'Shift+E',
    edits: ['fillet'],
    component: BlendTool,
  }),
  defineTool({
    id: 'chamfer',
    title: 'Chamfer',
    description: 'Bevels edges, and those that run on smoothly from them.',
    icon: ChamferIcon,
    group: 'Modify',
    order: 21,
    shortcut: 'Shift+C',
    edits: ['chamfer'],
    component: BlendTool,
  }),
];
