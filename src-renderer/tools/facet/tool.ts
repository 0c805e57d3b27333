import Triangle from '@lucide/svelte/icons/triangle';
import { defineTool } from '../../kit/define.ts';
import FacetTool from './FacetTool.svelte';

export default defineTool({
  id: 'facet',
  title: 'Facet',
  description: 'Sets how finely surfaces become triangles, on screen and in exported meshes.',
  icon: Triangle,
  group: 'Inspect',
  order: 40,

  component: FacetTool,
});
