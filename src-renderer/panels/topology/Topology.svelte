<script lang="ts">
  import Network from '@lucide/svelte/icons/network';
  import Callout from '../../kit/Callout.svelte';
  import Empty from '../../kit/Empty.svelte';
  import { hasGeometry } from '../../kit/entity-facts.ts';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import Section from '../../kit/Section.svelte';
  import { countEntities, type Entity } from '../../state/entity.ts';
  import { model } from '../../state/model.svelte.ts';
  import { selection } from '../../state/selection.svelte.ts';
  import Tint from '../../viewport/overlays/Tint.svelte';
  import { view } from '../../viewport/view.svelte.ts';
  import Balance from './Balance.svelte';
  import Cells from './Cells.svelte';
  import Neighbours from './Neighbours.svelte';

  /** The panel stays with a body while nothing is selected, and through the steps that change it. */
  let lineage: string | undefined = $state();
  let highlights = $state(false);

  const part = $derived(
    selection.parts.at(0) ??
      (model.parts.length === 1 ? model.parts[0] : model.parts.find((each) => each.lineage === lineage)),
  );
  const isMesh = $derived(part && view.placed(part.id)?.shape.mesh.kind === 'mesh');
  const survey = liveQuery('topology', () => (part && !isMesh ? { body: part.id } : undefined));
  const entities = $derived(selection.entities.filter((entity) => entity.part === part?.id && hasGeometry(entity)));
  const nonManifold: Entity[] = $derived.by(() => {
    const { edges = [], vertices = [] } = survey.value?.nonManifold ?? {};
    const of = (kind: Entity['kind'], ids: readonly string[]): Entity[] =>
      ids.map((id) => ({ kind, part: part?.id ?? '', id }));
    return [...of('edge', edges), ...of('vertex', vertices)];
  });

  $effect(() => {
    if (part) lineage = part.lineage;
  });
</script>

{#if !part}
  <Empty icon={Network}>Select a body to see how it is joined.</Empty>
{:else if isMesh}
  <Empty icon={Network}>This is a mesh. Recover its surfaces to give it faces and edges.</Empty>
{:else if survey.error}
  <Callout tone="error">{survey.error}</Callout>
{:else if survey.value}
  <Section title={part.name}><Balance survey={survey.value} /></Section>
  {#if survey.value.regions.length > 0}
    <Section title="Cells and voids"><Cells part={part.id} survey={survey.value} /></Section>
  {/if}
  <Section title={entities.length > 0 ? `Next to ${countEntities(entities)}` : 'Neighbours'}>
    <Neighbours {entities} />
  </Section>
  <Section title="Non-manifold">
    {#if nonManifold.length > 0}
      <CheckField label="Highlight {countEntities(nonManifold)}" bind:value={highlights} />
      {#if highlights}<Tint entities={nonManifold} colour="error" width={4} seeThrough />{/if}
    {:else}
      <p class="muted">No edge has more than two faces, and nothing hangs by a vertex.</p>
    {/if}
  </Section>
{/if}
