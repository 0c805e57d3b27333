<!-- @component Takes files that are dropped anywhere on the window. -->
<script lang="ts">
  import FileInput from '@lucide/svelte/icons/file-input';
  import { attempt } from '../state/messages.svelte.ts';
  import { dropFiles } from '../state/session.ts';

  let isOver = $state(false);

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    isOver = true;
  }

  function ondrop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    isOver = false;
    if (files.length === 0) return;
    event.preventDefault();
    void attempt(() => dropFiles(files));
  }
</script>

<svelte:window {ondragover} {ondrop} ondragleave={({ relatedTarget }) => (isOver &&= relatedTarget !== null)} />

{#if isOver}
  <div>
    <FileInput size={36} strokeWidth={1.25} />
    Drop a model to import it, or a project to open it
  </div>
{/if}

<style>
  div {
    position: fixed;
    inset: 10px;
    z-index: 20;
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 14px;
    border: 2px dashed var(--accent);
    border-radius: 14px;
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    color: var(--accent-text);
    font-size: 16px;
    font-weight: 500;
    pointer-events: none;
  }
</style>
