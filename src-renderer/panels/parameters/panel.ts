import Variable from '@lucide/svelte/icons/variable';
import { definePanel } from '../../kit/define.ts';
import Parameters from './Parameters.svelte';

export default definePanel({
  id: 'parameters',
  title: 'Parameters',
  description: 'Named values that any number field can use.',
  icon: Variable,
  order: 1,
  component: Parameters,
});
