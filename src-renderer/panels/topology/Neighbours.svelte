<!-- @component Walks from the selection: each button shows what is adjacent to it, and a click selects that. -->
<script lang="ts">
  import type { EntityKind } from '../../../src-kernel/complex/queries.ts';
  import { toPicked } from '../../kit/entity-facts.ts';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import type { Entity } from '../../state/entity.ts';
  import { selection } from '../../state/selection.svelte.ts';
  import { formatCount } from '../../state/units.ts';
  import Tint from '../../viewport/overlays/Tint.svelte';

  const { entities }: { entities: readonly Entity[] } = $props();

  const KINDS: readonly [EntityKind, string][] = [
    ['vertex', 'Vertices'],
    ['edge', 'Edges'],
    ['face', 'Faces'],
    ['loop', 'Loops'],
    ['shell', 'Shells'],
    ['region', 'Regions'],
  ];

  const neighbours = liveQuery('neighbours', () =>
    entities.length > 0 ? { entities: entities.map(toPicked) } : undefined,
  );
  let pointedAt: EntityKind | undefined = $state();

  function shown(kind: EntityKind): Entity[] {
    const found = neighbours.value?.[kind];
    return found && entities.length > 0
      ? found.ids.map((id) => ({ kind: found.shownAs, part: entities[0].part, id }))
      : [];
  }

  function walk(kind: EntityKind): void {
    pointedAt = undefined;
    selection.pick(shown(kind));
  }
</script>

{#if entities.length === 0}
  <p class="muted">Select a face, an edge or a vertex to walk to what touches it.</p>
{:else}
  <div>
    {#each KINDS as [kind, name] (kind)}
      <button
        type="button"
        class="button"
        disabled={!neighbours.value?.[kind].ids.length}
        onclick={() => walk(kind)}
        onpointerenter={() => (pointedAt = kind)}
        onpointerleave={() => (pointedAt = undefined)}
      >
        {name} <span class="muted">{formatCount(neighbours.value?.[kind].count ?? 0)}</span>
      </button>
    {/each}
  </div>
  {#if pointedAt}<Tint entities={shown(pointedAt)} colour="hovered" seeThrough />{/if}
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 4px;
  }
  button {
    justify-content: space-between;
    padding: 0 7px;
    font-size: var(--text-small);
  }
</style>
