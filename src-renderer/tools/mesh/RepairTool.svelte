<script lang="ts">
  import { untrack } from 'svelte';
  import Callout from '../../kit/Callout.svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import ToolForm from '../../kit/ToolForm.svelte';
  import { formatCount, type Amount } from '../../state/units.ts';
  import Lines from '../../viewport/overlays/Lines.svelte';
  import Legend from './Legend.svelte';
  import MeshPicker from './MeshPicker.svelte';

  const FINDINGS = [
    { key: 'holes', name: 'Holes', colour: 'error' },
    { key: 'singularEdges', name: 'Non-manifold edges', colour: 'warning' },
    { key: 'degenerateTriangles', name: 'Degenerate triangles', colour: 'selected-line' },
  ] as const;

  const { step }: ToolProps = $props();
  const edited = untrack(() => (step ?? {}) as { body?: string; largest?: Amount });
  let body = $state(edited.body);
  let largest: Amount = $state(edited.largest ?? '');

  const report = liveQuery('mesh-report', () => (body ? { body } : undefined));
  const findings = $derived(FINDINGS.flatMap((kind) => (report.value ? { ...kind, ...report.value[kind.key] } : [])));
  const hasHoles = $derived(!!report.value?.holes.count);
  const filling = $derived({ ...edited, op: 'fill-holes', body, largest: largest === '' ? undefined : largest });
</script>

<ToolForm
  steps={body ? (hasHoles ? filling : undefined) : 'Pick a mesh.'}
  hint={hasHoles ? 'Enter fills the holes.' : undefined}
>
  <MeshPicker bind:value={body} />
  {#if report.value}
    <Legend rows={findings.map((finding) => ({ ...finding, value: formatCount(finding.count) }))} />
    {#if hasHoles}
      <NumberField label="Fill up to" placeholder="Any size" bind:value={largest} />
    {:else if report.value.isSolid}
      <Callout tone="success">The mesh is closed, and has no holes to fill.</Callout>
    {/if}
  {:else if report.error}
    <Callout tone="error">{report.error}</Callout>
  {/if}
</ToolForm>

{#each findings.filter(({ count }) => count > 0) as { key, segments, colour } (key)}
  <Lines {segments} {colour} width={3} />
{/each}
