<script lang="ts" module>
  /** The document whose features were asked for. They follow its edits from then on. */
  let extractedIn: string | undefined = $state();
  let view: 'list' | 'series' = $state('list');
  let lineage: string | undefined = $state();
</script>

<script lang="ts">
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { minBy } from '../../../src-kernel/math/collections.ts';
  import type { PartView } from '../../../src-main/session/views.ts';
  import Empty from '../../kit/Empty.svelte';
  import Segments from '../../kit/fields/Segments.svelte';
  import { app } from '../../state/app.svelte.ts';
  import { model } from '../../state/model.svelte.ts';
  import { selection } from '../../state/selection.svelte.ts';
  import PartStyle from '../../viewport/overlays/PartStyle.svelte';
  import { view as viewport } from '../../viewport/view.svelte.ts';
  import FeatureList from './FeatureList.svelte';
  import Series from './Series.svelte';

  const VIEWS = [
    { value: 'list', label: 'Features' },
    { value: 'series', label: 'Convex series' },
  ] as const;

  const faceCountOf = ({ id }: PartView): number => viewport.placed(id)?.shape.mesh.faceIds.length ?? 0;
  const part = $derived(
    model.parts.find((each) => each.lineage === lineage) ?? minBy(model.parts, (each) => -faceCountOf(each)),
  );
  const others = $derived(model.parts.filter((each) => each !== part).map(({ id }) => id));

  $effect(() => {
    if (selection.parts.length === 1) lineage = selection.parts[0].lineage;
  });
</script>

{#if !part}
  <Empty icon={ScanSearch}>Import or draw a solid to see the features that it is made of.</Empty>
{:else}
  {#if others.length > 0}
    <select
      class="input"
      aria-label="Body"
      value={part.lineage}
      onchange={({ currentTarget }) => (lineage = currentTarget.value)}
    >
      {#each model.parts as each (each.id)}<option value={each.lineage}>{each.name}</option>{/each}
    </select>
  {/if}
  {#if extractedIn !== app.documentId}
    <Empty icon={ScanSearch}>
      Find the stock that this part was cut from, and its holes, pockets, slots and bosses.
    </Empty>
    <button class="button primary" onclick={() => ([extractedIn, lineage] = [app.documentId, part.lineage])}>
      Extract Features
    </button>
  {:else}
    <div class="views"><Segments label="View" options={VIEWS} bind:value={view} /></div>
    {#if others.length > 0}<PartStyle parts={others} opacity={0.12} />{/if}
    {#key part.lineage}
      {#if view === 'list'}
        <FeatureList
          {part}
          onretry={() => (extractedIn = undefined)}
          onconvert={() => (lineage = model.parts.at(-1)?.lineage)}
        />
      {:else}
        <Series {part} />
      {/if}
    {/key}
  {/if}
{/if}

<style>
  select,
  .views {
    flex: none;
  }
</style>
