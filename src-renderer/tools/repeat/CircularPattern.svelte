<script lang="ts">
  import { untrack } from 'svelte';
  import type { EntityReference } from '../../../src-kernel/history/fields.ts';
  import type { ToolProps } from '../../kit/define.ts';
  import DirectionField from '../../kit/fields/DirectionField.svelte';
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import VectorField from '../../kit/fields/VectorField.svelte';
  import type { Entity } from '../../state/entity.ts';
  import type { Amount } from '../../state/units.ts';
  import { entityFrom, referenceTo } from '../place/plane.ts';
  import RepeatForm from './RepeatForm.svelte';

  interface About {
    origin?: readonly Amount[];
    axis?: readonly Amount[];
    face?: EntityReference;
    edge?: EntityReference;
  }

  const { step }: ToolProps = $props();

  const edited = untrack(() => (step ?? {}) as { about?: About; count?: Amount; degrees?: Amount });
  let picks: readonly Entity[] = $state.raw(
    (['face', 'edge'] as const).flatMap((kind) => (edited.about?.[kind] ? [entityFrom(kind, edited.about[kind])] : [])),
  );
  let origin = $state(edited.about?.origin ?? [0, 0, 0]);
  let axis = $state(edited.about?.axis ?? [0, 0, 1]);
  let count = $state(edited.count ?? 6);
  let degrees = $state(edited.degrees ?? 360);

  const about = $derived(picks.length > 0 ? { [picks[0].kind]: referenceTo(picks[0]) } : { origin, axis });
</script>

<RepeatForm {step} fields={{ op: 'circular-pattern', about, count, degrees }}>
  <NumberField label="Count" measure="number" bind:value={count} />
  <NumberField label="Angle" measure="angle" bind:value={degrees} />
  <EntityPicker
    label="Axis from the model"
    kinds={['face', 'edge']}
    max={1}
    placeholder="Pick a round face or an edge"
    bind:value={picks}
  />
  {#if picks.length === 0}
    <DirectionField label="Axis" bind:value={axis} />
    <VectorField label="Through" bind:value={origin} />
  {/if}
</RepeatForm>
