import Info from '@lucide/svelte/icons/info';
import { definePanel } from '../../kit/define.ts';
import Properties from './Properties.svelte';

export default definePanel({
  id: 'properties',
  title: 'Properties',
  description: 'The type and size of what is selected.',
  icon: Info,
  order: 0,
  component: Properties,
});
