<script lang="ts">
  import { untrack } from 'svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import Facts from '../../kit/Facts.svelte';
  import ChoiceField from '../../kit/fields/ChoiceField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import ToolForm from '../../kit/ToolForm.svelte';
  import { scale } from '../../../src-kernel/math/vec3.ts';
  import { MILLIMETRES_IN, type LengthUnit } from '../../../src-kernel/math/length-units.ts';
  import { formatSize } from '../../state/units.ts';
  import { fitView } from '../../viewport/looking.ts';
  import MeshPicker from './MeshPicker.svelte';

  const UNITS: readonly { value: LengthUnit; label: string }[] = [
    { value: 'um', label: 'Micrometres' },
    { value: 'mm', label: 'Millimetres' },
    { value: 'cm', label: 'Centimetres' },
    { value: 'm', label: 'Metres' },
    { value: 'in', label: 'Inches' },
    { value: 'ft', label: 'Feet' },
  ];

  const { step }: ToolProps = $props();
  const edited = untrack(() => (step ?? {}) as { body?: string; unit?: LengthUnit });
  let body = $state(edited.body);
  let unit = $state(edited.unit ?? 'in');

  const report = liveQuery('mesh-report', () => (body ? { body } : undefined));
</script>

<ToolForm
  steps={body ? { ...edited, op: 'mesh-unit', body, unit } : 'Pick a mesh.'}
  preview={false}
  onapply={() => fitView()}
>
  <MeshPicker bind:value={body} />
  <ChoiceField label="The file is in" options={UNITS} bind:value={unit} />
  {#if report.value}
    <Facts
      rows={[
        ['Size now', formatSize(report.value.size)],
        ['New size', formatSize(scale(report.value.size, MILLIMETRES_IN[unit]))],
      ]}
    />
  {/if}
</ToolForm>
