import { defineTool } from '../../kit/define.ts';
import { ExtrudeIcon, RevolveIcon, SweepIcon } from '../../kit/icons.ts';
import { toolFor } from './sweep-form.svelte.ts';
import SweepTool from './SweepTool.svelte';

/** One operation behind three buttons: Extrude and Revolve are Sweep with fewer choices. */
export default [
  defineTool({
    id: 'extrude',
    title: 'Extrude',
    description: 'Gives a sketch or a face depth, to add or to cut.',
    icon: ExtrudeIcon,
    group: 'Create',
    order: 20,
    shortcut: 'E',
    edits: (step) => toolFor(step) === 'extrude',
    component: SweepTool,
  }),
  defineTool({
    id: 'revolve',
    title: 'Revolve',
    description: 'Turns a sketch or a face about an axis.',
    icon: RevolveIcon,
    group: 'Create',
    order: 21,
    shortcut: 'R',
    edits: (step) => toolFor(step) === 'revolve',
    component: SweepTool,
  }),
  defineTool({
    id: 'sweep',
    title: 'Sweep',
    description: 'Sweeps what you paint, all in one step.',
    icon: SweepIcon,
    group: 'Create',
    order: 22,
    shortcut: 'W',
    edits: (step) => toolFor(step) === 'sweep',
    component: SweepTool,
  }),
];
