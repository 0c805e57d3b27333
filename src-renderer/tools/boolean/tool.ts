import Boxes from '@lucide/svelte/icons/boxes';
import { defineTool } from '../../kit/define.ts';
import { SplitIcon, SubtractIcon } from '../../kit/icons.ts';
import BooleanTool from './BooleanTool.svelte';
import CellsTool from './CellsTool.svelte';
import SplitTool from './SplitTool.svelte';

export default [
  defineTool({
    id: 'boolean',
    title: 'Boolean',
    description: 'Combines bodies.',
    icon: SubtractIcon,
    group: 'Combine',
    order: 10,
    shortcut: 'B',
    edits: ['union', 'subtract', 'intersect', 'partition', 'imprint'],
    component: BooleanTool,
  }),
  defineTool({
    id: 'split',
    title: 'Split',
    description: 'Cuts a body with a plane or with sheets.',
    icon: SplitIcon,
    group: 'Combine',
    order: 20,
    edits: ['split'],
    component: SplitTool,
  }),
  defineTool({
    id: 'cells',
    title: 'Cells',
    description: 'Keeps or discards the cells of a body, and fills its voids.',
    icon: Boxes,
    group: 'Combine',
    order: 30,
    edits: ['cells'],
    component: CellsTool,
  }),
];
