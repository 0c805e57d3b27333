<!-- @component Two or three numbers, named "LABEL X" and so on. -->
<script lang="ts">
  import type { Measure } from '../../../src-kernel/history/expression/vocabulary.ts';
  import { unitOf, type Amount } from '../../state/units.ts';
  import Field from './Field.svelte';
  import NumberInput from './NumberInput.svelte';

  let {
    label,
    value = $bindable(),
    measure = 'length',
  }: { label: string; value: readonly Amount[]; measure?: Measure } = $props();

  const AXES = ['x', 'y', 'z'] as const;
</script>

<Field label={unitOf(measure) ? `${label} (${unitOf(measure)})` : label} stacked>
  <div style:grid-template-columns="repeat({value.length}, minmax(0, 1fr))">
    {#each AXES.slice(0, value.length) as axis, index (axis)}
      <NumberInput
        label="{label} {axis.toUpperCase()}"
        prefix={axis}
        {measure}
        bind:value={() => value[index], (amount) => (value = value.with(index, amount))}
      />
    {/each}
  </div>
</Field>

<style>
  div {
    display: grid;
    column-gap: 6px;
  }
</style>
