import Ruler from '@lucide/svelte/icons/ruler';
import { defineTool } from '../../kit/define.ts';
import MeasureTool from './MeasureTool.svelte';

export default defineTool({
  id: 'measure',
  title: 'Measure',
  description: 'Gives the size of one thing, or the distance and angle between two.',
  icon: Ruler,
  group: 'Inspect',
  order: 10,
  shortcut: 'Shift+M',
  component: MeasureTool,
});
