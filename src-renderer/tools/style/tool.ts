import Palette from '@lucide/svelte/icons/palette';
import { defineTool } from '../../kit/define.ts';
import StyleTool from './StyleTool.svelte';

export default defineTool({
  id: 'style',
  title: 'Style',
  description: 'Renames bodies and colours them.',
  icon: Palette,
  group: 'Arrange',
  order: 80,
  edits: ['style'],
  component: StyleTool,
});
