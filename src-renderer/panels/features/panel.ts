import ScanSearch from '@lucide/svelte/icons/scan-search';
import { definePanel } from '../../kit/define.ts';
import Features from './Features.svelte';

export default definePanel({
  id: 'features',
  title: 'Features',
  description: 'Extract the stock, holes, pockets and slots of a bare part, and edit them.',
  icon: ScanSearch,
  order: 5,
  component: Features,
});
