<script lang="ts">
  import { untrack } from 'svelte';
  import type { Entity } from '../state/entity.ts';
  import type { Amount } from '../state/units.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import type { ToolProps } from './define.ts';
  import BodyPicker from './fields/BodyPicker.svelte';
  import CheckField from './fields/CheckField.svelte';
  import ChoiceField from './fields/ChoiceField.svelte';
  import DirectionField from './fields/DirectionField.svelte';
  import EntityPicker from './fields/EntityPicker.svelte';
  import NumberField from './fields/NumberField.svelte';
  import VectorField from './fields/VectorField.svelte';
  import { readValues, writeValues } from './form-fields.ts';
  import type { FormToolSpec } from './form-tool.ts';
  import ToolForm from './ToolForm.svelte';

  const { step }: ToolProps = $props();

  const { id, op = id, fields } = workbench.open?.tool as unknown as FormToolSpec;
  let values = $state.raw(untrack(() => readValues(fields, step)));

  const written = $derived(writeValues(fields, values, step));
</script>

<ToolForm steps={typeof written === 'string' ? written : { ...written, op }}>
  {#each Object.entries(fields) as [key, field] (key)}
    {@const { label } = field}
    {@const set = (value: unknown): void => void (values = { ...values, [key]: value })}
    {#if field.when?.(values) ?? true}
      {#if field.type === 'number'}
        <NumberField {label} measure={field.measure} bind:value={() => values[key] as Amount, set} />
      {:else if field.type === 'vector'}
        <VectorField {label} bind:value={() => values[key] as Amount[], set} />
      {:else if field.type === 'direction'}
        <DirectionField {label} bind:value={() => values[key] as Amount[], set} />
      {:else if field.type === 'choice'}
        {@const options = Object.entries(field.options).map(([value, label]) => ({ value, label }))}
        <ChoiceField {label} {options} bind:value={() => values[key] as string, set} />
      {:else if field.type === 'check'}
        <CheckField {label} bind:value={() => values[key] as boolean, set} />
      {:else if field.type === 'bodies'}
        <BodyPicker {label} max={field.max} bind:value={() => values[key] as string[], set} />
      {:else if field.type === 'entities'}
        <EntityPicker
          {label}
          kinds={[field.kind]}
          max={field.max}
          sameBody
          bind:value={() => values[key] as Entity[], set}
        />
      {/if}
    {/if}
  {/each}
</ToolForm>
