<!-- @component A direction: along an axis, either way, or any three numbers. -->
<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import { valueOf, type Amount } from '../../state/units.ts';
  import CommandButton from '../CommandButton.svelte';
  import Field from './Field.svelte';
  import Segments from './Segments.svelte';
  import VectorField from './VectorField.svelte';

  let { label, value = $bindable() }: { label: string; value: readonly Amount[] } = $props();

  const OTHER = -1;

  let wantsOther = $state(false);

  const axis = $derived(
    wantsOther || value.filter((x) => x !== 0).length !== 1 ? OTHER : value.findIndex((x) => x !== 0),
  );
  const options = $derived([
    ...['X', 'Y', 'Z'].map((name, index) => ({
      value: index,
      label: index === axis && valueOf(value[index]) < 0 ? `−${name}` : name,
    })),
    { value: OTHER, label: 'Other' },
  ]);

  function choose(index: number): void {
    wantsOther = index === OTHER;
    if (!wantsOther) value = [0, 0, 0].with(index, 1);
  }

  function reverse(): void {
    value = value.map((x) => (typeof x === 'number' ? 0 - x : `-(${x})`));
  }
</script>

<Field {label} stacked>
  <div>
    <Segments {label} {options} bind:value={() => axis, choose} />
    <CommandButton command={{ title: `Reverse ${label.toLowerCase()}`, icon: ArrowLeftRight, run: reverse }} />
  </div>
</Field>
{#if axis === OTHER}
  <VectorField label="{label} vector" measure="number" bind:value />
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 6px;
  }
</style>
