import { defineTool } from '../../kit/define.ts';
import { FacetIcon } from '../../kit/icons.ts';
import FacetTool from './FacetTool.svelte';

export default defineTool({
  id: 'facet',
  title: 'Facet',
  description: 'Sets how finely surfaces become triangles, on screen and in exported meshes.',
  icon: FacetIcon,
  group: 'Inspect',
  order: 40,

  component: FacetTool,
});
