<script lang="ts">
  import { untrack } from 'svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import DirectionField from '../../kit/fields/DirectionField.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import type { Amount } from '../../state/units.ts';
  import RepeatForm from './RepeatForm.svelte';

  interface Row {
    direction: readonly Amount[];
    spacing: Amount;
    count: Amount;
  }

  const { step }: ToolProps = $props();

  const edited = untrack(() => (step ?? {}) as Partial<Row> & { second?: Row });
  const first: Row = $state({
    direction: edited.direction ?? [1, 0, 0],
    spacing: edited.spacing ?? 20,
    count: edited.count ?? 3,
  });
  const second: Row = $state({ direction: [0, 1, 0], spacing: 20, count: 2, ...edited.second });
  let isGrid = $state(!!edited.second);
</script>

<RepeatForm {step} fields={{ op: 'linear-pattern', ...first, second: isGrid ? second : undefined }}>
  <DirectionField label="Direction" bind:value={first.direction} />
  <NumberField label="Count" measure="number" bind:value={first.count} />
  <NumberField label="Spacing" bind:value={first.spacing} />
  <CheckField label="Repeat the row, as a grid" bind:value={isGrid} />
  {#if isGrid}
    <DirectionField label="Row direction" bind:value={second.direction} />
    <NumberField label="Rows" measure="number" bind:value={second.count} />
    <NumberField label="Row spacing" bind:value={second.spacing} />
  {/if}
</RepeatForm>
