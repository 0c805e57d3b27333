import { field } from '../../kit/form-fields.ts';
import { formTool } from '../../kit/form-tool.ts';
import { BoxIcon, ConeIcon, CylinderIcon, SphereIcon, TorusIcon } from '../../kit/icons.ts';

const shape = { group: 'Create', menu: 'Shape', order: 90 } as const;
const center = field.vector('Centre', [0, 0, 0]);
const base = field.vector('Base centre', [0, 0, 0]);
const axis = field.direction('Axis', [0, 0, 1]);

export default [
  formTool({
    ...shape,
    id: 'box',
    title: 'Box',
    description: 'Makes a block with its sides along the axes.',
    icon: BoxIcon,
    fields: { size: field.vector('Size', [60, 40, 20]), origin: field.vector('Corner', [0, 0, 0]) },
  }),
  formTool({
    ...shape,
    id: 'cylinder',
    title: 'Cylinder',
    description: 'Makes a round bar.',
    icon: CylinderIcon,
    fields: { radius: field.length('Radius', 15), height: field.length('Height', 40), origin: base, axis },
  }),
  formTool({
    ...shape,
    id: 'cone',
    title: 'Cone',
    description: 'Makes a cone, pointed or cut off.',
    icon: ConeIcon,
    fields: {
      radius: field.length('Radius', 20),
      topRadius: field.length('Top radius', 0),
      height: field.length('Height', 40),
      origin: base,
      axis,
    },
  }),
  formTool({
    ...shape,
    id: 'sphere',
    title: 'Sphere',
    description: 'Makes a ball.',
    icon: SphereIcon,
    fields: { radius: field.length('Radius', 20), center },
  }),
  formTool({
    ...shape,
    id: 'torus',
    title: 'Torus',
    description: 'Makes a ring of round section.',
    icon: TorusIcon,
    fields: {
      majorRadius: field.length('Ring radius', 30),
      minorRadius: field.length('Tube radius', 10),
      center,
      axis,
    },
  }),
  formTool({
    ...shape,
    id: 'torus-band',
    title: 'Torus band',
    description: 'Makes the face of a torus between two torus knots.',
    icon: TorusIcon,
    fields: {
      'windings.0': field.number('Round the axis', 2),
      'windings.1': field.number('Round the tube', 3),
      share: field.number('Share covered', 0.5),
      majorRadius: field.length('Ring radius', 40),
      minorRadius: field.length('Tube radius', 17),
      center,
      axis,
    },
  }),
];
