<script lang="ts">
  import { untrack } from 'svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import type { Plane } from '../place/plane.ts';
  import PlaneField from '../place/PlaneField.svelte';
  import RepeatForm from './RepeatForm.svelte';

  const { step }: ToolProps = $props();

  let plane = $state.raw(untrack(() => step?.plane as Plane | undefined));
</script>

<RepeatForm {step} fields={plane ? { op: 'mirror', plane } : 'Choose the mirror plane, or click a flat face.'}>
  <PlaneField label="Mirror plane" bind:value={plane} />
</RepeatForm>
