import { defineTool } from '../../kit/define.ts';
import { SectionIcon } from '../../kit/icons.ts';
import SectionTool from './SectionTool.svelte';

export default defineTool({
  id: 'section',
  title: 'Section',
  description: 'Cuts the view open along a plane. The model is not changed.',
  icon: SectionIcon,
  group: 'Inspect',
  order: 30,
  shortcut: 'Shift+X',
  component: SectionTool,
});
