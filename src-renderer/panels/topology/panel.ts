import Network from '@lucide/svelte/icons/network';
import { definePanel } from '../../kit/define.ts';
import Topology from './Topology.svelte';

export default definePanel({
  id: 'topology',
  title: 'Topology',
  description: 'How a body’s cells, faces, edges and vertices are joined.',
  icon: Network,
  order: 20,
  component: Topology,
});
