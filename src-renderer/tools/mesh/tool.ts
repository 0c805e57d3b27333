import Bandage from '@lucide/svelte/icons/bandage';
import Scaling from '@lucide/svelte/icons/scaling';
import { defineTool } from '../../kit/define.ts';
import { RecoverIcon } from '../../kit/icons.ts';
import RecoverTool from './RecoverTool.svelte';
import RepairTool from './RepairTool.svelte';
import UnitTool from './UnitTool.svelte';

const shared = { group: 'Modify', menu: 'Mesh' } as const;

export default [
  defineTool({
    ...shared,
    id: 'recover',
    title: 'Recover',
    description: 'Turns a mesh into a solid with true planes, cylinders, cones, spheres and tori.',
    icon: RecoverIcon,
    order: 90,
    edits: ['recover'],
    component: RecoverTool,
  }),
  defineTool({
    ...shared,
    id: 'repair-mesh',
    title: 'Repair Mesh',
    description: 'Shows what is wrong with a mesh, and fills its holes.',
    icon: Bandage,
    order: 91,
    edits: ['fill-holes'],
    component: RepairTool,
  }),
  defineTool({
    ...shared,
    id: 'mesh-unit',
    title: 'Mesh Unit',
    description: 'OBJ and STL files do not say what unit they are in. This sizes a mesh that was not in millimetres.',
    icon: Scaling,
    order: 92,
    edits: ['mesh-unit'],
    component: UnitTool,
  }),
];
