import { defineTool } from '../../kit/define.ts';
import { SketchIcon } from '../../kit/icons.ts';
import SketchTool from './SketchTool.svelte';

export default defineTool({
  id: 'sketch',
  title: 'Sketch',
  description: 'Draws a profile on a plane or a flat face.',
  icon: SketchIcon,
  group: 'Create',
  order: 0,
  shortcut: 'S',
  edits: ['sketch'],
  component: SketchTool,
});
