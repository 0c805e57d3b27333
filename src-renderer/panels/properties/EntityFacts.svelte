<script lang="ts">
  import { sumOf } from '../../../src-kernel/math/collections.ts';
  import Callout from '../../kit/Callout.svelte';
  import { factsOf, toPicked } from '../../kit/entity-facts.ts';
  import { nameOf } from '../../kit/entity-names.ts';
  import Facts from '../../kit/Facts.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import Section from '../../kit/Section.svelte';
  import { app } from '../../state/app.svelte.ts';
  import { bodyEntity, countEntities, type Entity } from '../../state/entity.ts';
  import { formatArea, formatLength } from '../../state/units.ts';

  const { entities }: { entities: readonly Entity[] } = $props();

  const MOST_MEASURED = 5000;

  const described = liveQuery('describe', () =>
    entities.length <= MOST_MEASURED ? { entities: entities.map(toPicked) } : undefined,
  );
  const all = $derived(described.value ?? []);
  const [first] = $derived(entities);
  /** An entity's id begins with that of the step that made it. */
  const maker = $derived(app.document.steps.find(({ step }) => first.id.startsWith(`${step.id}/`)));
</script>

{#if entities.length === 1}
  <Section title={nameOf(first)}>
    {#if all.length === 1}<Facts rows={factsOf(all[0])} />{/if}
  </Section>
  <Section title="Origin">
    <Facts
      rows={[
        ['Body', nameOf(bodyEntity(first.part))],
        ['Made by', maker?.name],
        ['Name', all[0]?.name || undefined],
        ['STEP entity', all[0]?.stepEntities?.map((number) => `#${number}`).join(', ')],
      ]}
    />
  </Section>
{:else}
  {@const [area, length] = [sumOf(all, (each) => each.area ?? 0), sumOf(all, (each) => each.length ?? 0)]}
  <Section title={countEntities(entities)}>
    <Facts
      rows={[
        ['Total area', area > 0 ? formatArea(area) : undefined],
        ['Total length', length > 0 ? formatLength(length) : undefined],
      ]}
    />
  </Section>
{/if}
{#if described.error}<Callout tone="error">{described.error}</Callout>{/if}
