import Eraser from '@lucide/svelte/icons/eraser';
import Scaling from '@lucide/svelte/icons/scaling';
import { defineTool } from '../../kit/define.ts';
import ChangeFeature from './ChangeFeature.svelte';

const common = { group: 'Modify', menu: 'Feature', order: 80, component: ChangeFeature } as const;

export default [
  defineTool({
    ...common,
    id: 'resize-feature',
    title: 'Resize feature',
    description: 'Give a hole, pocket or boss of any body other dimensions.',
    icon: Scaling,
    edits: ['resize-feature'],
  }),
  defineTool({
    ...common,
    id: 'remove-feature',
    title: 'Remove feature',
    description: 'Close over a hole or pocket of any body, or take a boss off it.',
    icon: Eraser,
    edits: ['remove-feature'],
  }),
];
