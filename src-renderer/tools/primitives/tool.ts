import Box from '@lucide/svelte/icons/box';
import Cone from '@lucide/svelte/icons/cone';
import Cylinder from '@lucide/svelte/icons/cylinder';
import Globe from '@lucide/svelte/icons/globe';
import Torus from '@lucide/svelte/icons/torus';
import { field } from '../../kit/form-fields.ts';
import { formTool } from '../../kit/form-tool.ts';

const solid = { group: 'Create', menu: 'Solid', order: 90 } as const;
const center = field.vector('Centre', [0, 0, 0]);
const base = field.vector('Base centre', [0, 0, 0]);
const axis = field.direction('Axis', [0, 0, 1]);

export default [
  formTool({
    ...solid,
    id: 'box',
    title: 'Box',
    description: 'Makes a block with its sides along the axes.',
    icon: Box,
    fields: { size: field.vector('Size', [60, 40, 20]), origin: field.vector('Corner', [0, 0, 0]) },
  }),
  formTool({
    ...solid,
    id: 'cylinder',
    title: 'Cylinder',
    description: 'Makes a round bar.',
    icon: Cylinder,
    fields: { radius: field.length('Radius', 15), height: field.length('Height', 40), origin: base, axis },
  }),
  formTool({
    ...solid,
    id: 'cone',
    title: 'Cone',
    description: 'Makes a cone, pointed or cut off.',
    icon: Cone,
    fields: {
      radius: field.length('Radius', 20),
      topRadius: field.length('Top radius', 0),
      height: field.length('Height', 40),
      origin: base,
      axis,
    },
  }),
  formTool({
    ...solid,
    id: 'sphere',
    title: 'Sphere',
    description: 'Makes a ball.',
    icon: Globe,
    fields: { radius: field.length('Radius', 20), center },
  }),
  formTool({
    ...solid,
    id: 'torus',
    title: 'Torus',
    description: 'Makes a ring of round section.',
    icon: Torus,
    fields: {
      majorRadius: field.length('Ring radius', 30),
      minorRadius: field.length('Tube radius', 10),
      center,
      axis,
    },
  }),
];
