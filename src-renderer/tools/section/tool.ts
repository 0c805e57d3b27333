import SquareSplit from '@lucide/svelte/icons/square-split-horizontal';
import { defineTool } from '../../kit/define.ts';
import SectionTool from './SectionTool.svelte';

export default defineTool({
  id: 'section',
  title: 'Section',
  description: 'Cuts the view open along a plane. The model is not changed.',
  icon: SquareSplit,
  group: 'Inspect',
  order: 30,
  shortcut: 'Shift+X',
  component: SectionTool,
});
