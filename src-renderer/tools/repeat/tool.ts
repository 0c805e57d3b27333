import { defineTool } from '../../kit/define.ts';
import { CircularPatternIcon, LinearPatternIcon, MirrorIcon } from '../../kit/icons.ts';
import CircularPattern from './CircularPattern.svelte';
import LinearPattern from './LinearPattern.svelte';
import Mirror from './Mirror.svelte';

const repeat = { group: 'Arrange', menu: 'Repeat', order: 20 } as const;

export default [
  defineTool({
    ...repeat,
    id: 'linear-pattern',
    title: 'Linear pattern',
    description: 'Repeats features or a body in a row or a grid.',
    icon: LinearPatternIcon,
    edits: ['linear-pattern'],
    component: LinearPattern,
  }),
  defineTool({
    ...repeat,
    id: 'circular-pattern',
    title: 'Circular pattern',
    description: 'Repeats features or a body round an axis.',
    icon: CircularPatternIcon,
    edits: ['circular-pattern'],
    component: CircularPattern,
  }),
  defineTool({
    ...repeat,
    id: 'mirror',
    title: 'Mirror',
    description: 'Adds the mirror image of features or a body.',
    icon: MirrorIcon,
    edits: ['mirror'],
    component: Mirror,
  }),
];
