import { field } from '../../kit/form-fields.ts';
import { formTool } from '../../kit/form-tool.ts';
import { defineTool } from '../../kit/define.ts';
import { HollowIcon, ThickenIcon } from '../../kit/icons.ts';
import HollowTool from './HollowTool.svelte';

const walls = { group: 'Modify', menu: 'Walls', order: 40 } as const;

export default [
  defineTool({
    ...walls,
    id: 'hollow',
    title: 'Hollow',
    description: 'Scoops a solid out, leaving walls of one thickness.',
    icon: HollowIcon,
    edits: ['hollow'],
    component: HollowTool,
  }),
  formTool({
    ...walls,
    id: 'thicken',
    title: 'Thicken',
    description: 'Turns a sheet into a solid.',
    icon: ThickenIcon,
    fields: {
      body: field.body('Sheet'),
      thickness: field.length('Thickness', 2),
      side: field.choice('Side', { front: 'Front', back: 'Back', both: 'Both' }),
    },
  }),
];
