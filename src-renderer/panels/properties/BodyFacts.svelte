<script lang="ts">
  import type { PartView } from '../../../src-main/session/views.ts';
  import Callout from '../../kit/Callout.svelte';
  import Facts from '../../kit/Facts.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import Section from '../../kit/Section.svelte';
  import { selection } from '../../state/selection.svelte.ts';
  import { formatArea, formatCount, formatLength, formatVolume } from '../../state/units.ts';
  import { view } from '../../viewport/view.svelte.ts';

  const { part, size }: { part: PartView; size: string | undefined } = $props();

  /** A larger body is measured only once it is selected, since that keeps the worker from other things. */
  const MOST_TRIANGLES_UNASKED = 50_000;
  const MOST_PROBLEMS = 5;

  const mesh = $derived(view.shapes.get(part.meshKey)?.mesh);
  const isWanted = $derived(
    selection.entities.length > 0 || (mesh && mesh.triangles.length / 3 <= MOST_TRIANGLES_UNASKED),
  );
  const summary = liveQuery('summary', () => (isWanted ? { body: part.id } : undefined));
  const found = $derived(summary.value);
  const isMesh = $derived(mesh?.kind === 'mesh');

  const unlessZero = (value: number | undefined, format: (value: number) => string): string | undefined =>
    value ? format(value) : undefined;
  const kind = $derived(
    found && (found.cells > 0 ? 'Solid' : found.faces > 0 ? 'Sheet' : found.edges > 0 ? 'Wire' : 'Points'),
  );
</script>

<Section title={part.name}>
  <Facts
    rows={[
      ['Type', kind && (isMesh ? `${kind} mesh` : kind)],
      ['Size', size],
      ['Volume', unlessZero(found?.volume, formatVolume)],
      ['Area', unlessZero(found?.area, formatArea)],
      ['Wire length', unlessZero(found?.wireLength, formatLength)],
    ]}
  />
</Section>
{#if found}
  <Section title="Structure">
    <Facts
      rows={[
        [isMesh ? 'Triangles' : 'Faces', formatCount(found.faces)],
        ['Edges', formatCount(found.edges)],
        ['Vertices', formatCount(found.vertices)],
        ['Cells', found.cells > 1 ? formatCount(found.cells) : undefined],
        ['Voids', unlessZero(found.voids, formatCount)],
      ]}
    />
    {#if found.problems?.length === 0}<Callout tone="success">No problems found.</Callout>{/if}
    {#each found.problems?.slice(0, MOST_PROBLEMS) ?? [] as problem, index (index)}<Callout tone="warning">
        {problem}
      </Callout>{/each}
    {#if found.problems && found.problems.length > MOST_PROBLEMS}<p class="muted">
        And {found.problems.length - MOST_PROBLEMS} more.
      </p>{/if}
  </Section>
{/if}
{#if part.problem ?? summary.error}<Callout tone="error">{part.problem ?? summary.error}</Callout>{/if}
