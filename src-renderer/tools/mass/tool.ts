import Weight from '@lucide/svelte/icons/weight';
import { defineTool } from '../../kit/define.ts';
import MassTool from './MassTool.svelte';

export default defineTool({
  id: 'mass',
  title: 'Mass',
  description: 'Gives the mass, centre and inertia of bodies, from their true surfaces.',
  icon: Weight,
  group: 'Inspect',
  order: 20,

  component: MassTool,
});
