<script lang="ts">
  import { nameOf } from '../kit/entity-names.ts';
  import Segments from '../kit/fields/Segments.svelte';
  import { app } from '../state/app.svelte.ts';
  import { runCommand } from '../state/commands.ts';
  import { bodyEntity, countEntities } from '../state/entity.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const FILTERS = [
    { value: 'any', label: 'Any' },
    { value: 'body', label: 'Bodies' },
    { value: 'face', label: 'Faces' },
    { value: 'edge', label: 'Edges' },
    { value: 'vertex', label: 'Vertices' },
  ] as const;
  const UNITS = [
    { value: 'mm', label: 'mm' },
    { value: 'in', label: 'in' },
  ] as const;

  const { hovered, entities } = $derived(selection);
  const message = $derived(
    workbench.open ? workbench.hint : entities.length > 0 ? `${countEntities(entities)} selected` : undefined,
  );
</script>

<footer>
  <p class="ellipsis" role="status">
    {#if message}{message}{:else if app.document.parts.length > 0}
      <span class="muted">
        Right-drag to orbit<i></i>Middle-drag to pan<i></i>Scroll to zoom<i></i>Double-click for a whole body
      </span>
    {/if}
  </p>
  <p class="hovered muted" aria-live={hovered?.point ? 'off' : 'polite'}>
    {#if hovered}{nameOf(hovered)}{hovered.kind === 'body' ? '' : ` of ${nameOf(bodyEntity(hovered.part))}`}{/if}
  </p>
  {#if !workbench.open && !selection.target && app.document.parts.length > 0}
    <span class="muted" aria-hidden="true">Select</span>
    <Segments label="Select" options={FILTERS} bind:value={selection.filter} />
  {/if}
  <Segments
    label="Units"
    options={UNITS}
    bind:value={() => app.settings.units, (units) => runCommand(`units-${units}`)}
  />
</footer>

<style>
  footer {
    --control: 24px;
    display: flex;
    grid-area: 3 / 1 / 4 / -1;
    align-items: center;
    gap: 8px;
    height: 31px;
    padding: 0 6px 0 var(--gutter);
    border-top: 1px solid var(--line);
    background: var(--chrome);
    font-size: var(--text-small);
  }
  i {
    margin-left: 18px;
  }
  .hovered {
    max-width: 30%;
    margin-right: 16px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
