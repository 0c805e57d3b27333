<script lang="ts">
  import type { Edit } from '../../../src-kernel/history/edit.ts';
  import Callout from '../../kit/Callout.svelte';
  import { kindName } from '../../kit/entity-facts.ts';
  import Facts from '../../kit/Facts.svelte';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import Section from '../../kit/Section.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';
  import { app } from '../../state/app.svelte.ts';
  import type { Entity } from '../../state/entity.ts';
  import { formatAngle, formatCount, formatLength, valueOf, type Amount } from '../../state/units.ts';
  import ParameterSpace from './ParameterSpace.svelte';
  import Wireframe from './Wireframe.svelte';

  const DEFAULT_ANGLE = 20;

  const before = app.document.quality;
  let chord: Amount = $state(before.chord ?? '');
  let angle: Amount = $state(before.angle ?? DEFAULT_ANGLE);
  let longestEdge: Amount = $state(before.longestEdge ?? '');
  let showsTriangles = $state(true);
  let faces: readonly Entity[] = $state.raw([]);

  const optional = (amount: Amount): number | undefined => (amount === '' ? undefined : valueOf(amount));
  const quality = $derived({
    chord: optional(chord),
    angle: valueOf(angle, 'angle'),
    longestEdge: optional(longestEdge),
  });
  const fault = $derived(
    Object.values(quality).some((value) => value !== undefined && !(value > 0))
      ? 'Each tolerance must be more than 0.'
      : quality.angle > 180
        ? 'The angle must be at most 180°.'
        : undefined,
  );
  const edits: Edit[] = $derived([{ type: 'set-quality', quality }]);

  const report = liveQuery(
    'facet-report',
    () => (fault ? undefined : {}),
    () => edits,
  );
  const layout = liveQuery(
    'face-layout',
    () => (faces[0] && !fault ? { body: faces[0].part, id: faces[0].id } : undefined),
    () => edits,
  );
</script>

<ToolForm
  steps={fault}
  edits={fault ? undefined : edits}
  hint="Pick a face to see it in its parameter space. Enter applies."
>
  <NumberField label="Chord" placeholder="0.1% of the size" bind:value={chord} />
  <NumberField label="Angle" measure="angle" bind:value={angle} />
  <NumberField label="Longest edge" placeholder="No limit" bind:value={longestEdge} />
  <CheckField label="Show the triangles" bind:value={showsTriangles} />
  {#if report.value}
    {@const { triangles, solids, openEdges, ...largest } = report.value}
    <div class:stale={report.pending}>
      <Facts
        rows={[
          ['Triangles', formatCount(triangles)],
          ['Largest deviation', formatLength(largest.chord)],
          ['Largest angle', formatAngle(largest.angle)],
          ['Longest edge', formatLength(largest.longestEdge)],
          [
            'Mesh',
            solids === 0
              ? 'Has no solids to close'
              : openEdges === 0
                ? 'Closed'
                : `Open at ${formatCount(openEdges)} edges`,
          ],
        ]}
      />
    </div>
  {:else if report.error}
    <Callout tone="error">{report.error}</Callout>
  {/if}
  <EntityPicker label="Parameter space" kinds={['face']} max={1} bind:value={faces} />
  {#if layout.value}
    <Section title={kindName(layout.value.surface)}>
      {#snippet actions()}<span class="muted">
          {formatCount((layout.value?.triangles.length ?? 0) / 3)} triangles
        </span>{/snippet}
      <ParameterSpace layout={layout.value} />
    </Section>
  {:else if layout.error && !report.error}
    <Callout tone="error">{layout.error}</Callout>
  {/if}
</ToolForm>

{#if showsTriangles}<Wireframe />{/if}

<style>
  .stale {
    color: var(--text-muted);
  }
</style>
