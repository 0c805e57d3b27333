<script lang="ts">
  import MousePointer from '@lucide/svelte/icons/mouse-pointer-click';
  import { sumOf } from '../../../src-kernel/math/collections.ts';
  import { sub } from '../../../src-kernel/math/vec3.ts';
  import Empty from '../../kit/Empty.svelte';
  import { hasGeometry } from '../../kit/entity-facts.ts';
  import Facts from '../../kit/Facts.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import Section from '../../kit/Section.svelte';
  import { bodyEntity, countEntities } from '../../state/entity.ts';
  import { model } from '../../state/model.svelte.ts';
  import { selection } from '../../state/selection.svelte.ts';
  import { formatArea, formatCount, formatSize, formatVolume } from '../../state/units.ts';
  import { boundsOfEntities } from '../../viewport/looking.ts';
  import { view } from '../../viewport/view.svelte.ts';
  import BodyFacts from './BodyFacts.svelte';
  import EntityFacts from './EntityFacts.svelte';

  /** A larger model is measured only once it is selected, since that keeps the worker from other things. */
  const MOST_TRIANGLES_UNASKED = 100_000;

  const entities = $derived(selection.entities.filter(hasGeometry));
  const parts = $derived(selection.entities.length > 0 ? selection.parts : model.parts);
  const bodies = $derived(parts.map(({ id }) => bodyEntity(id)));
  const bounds = $derived(boundsOfEntities(bodies));
  const size = $derived(bounds && formatSize(sub(bounds.max, bounds.min)));
  const meshes = $derived(parts.flatMap(({ meshKey }) => view.shapes.get(meshKey)?.mesh ?? []));
  const triangleCount = $derived(sumOf(meshes, ({ triangles }) => triangles.length / 3));
  const isWanted = $derived(
    selection.entities.length > 0 || (view.isComplete && triangleCount <= MOST_TRIANGLES_UNASKED),
  );
  const totals = liveQuery('totals', () =>
    isWanted && parts.length > 1 && entities.length === 0 ? { bodies: parts.map(({ id }) => id) } : undefined,
  );
</script>

{#if entities.length > 0}
  <EntityFacts {entities} />
{:else if parts.length === 1}
  {#key parts[0].id}<BodyFacts part={parts[0]} {size} {isWanted} />{/key}
{:else if parts.length > 1}
  <Section title={selection.entities.length > 0 ? countEntities(bodies) : 'Model'}>
    <Facts
      rows={[
        ['Size', size],
        ['Volume', totals.value && formatVolume(totals.value.volume)],
        ['Area', totals.value && formatArea(totals.value.area)],
        ['Bodies', formatCount(parts.length)],
        ['Distinct shapes', formatCount(new Set(meshes).size)],
        ['Faces', formatCount(sumOf(meshes, ({ kind, faceIds }) => (kind === 'body' ? faceIds.length : 0)))],
        ['Triangles', formatCount(triangleCount)],
      ]}
    />
  </Section>
{/if}
{#if selection.entities.length === 0}
  <Empty icon={MousePointer}>Select a body, a face, an edge or a vertex to see what it is.</Empty>
{/if}
