<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Callout from '../kit/Callout.svelte';
  import { messages } from '../state/messages.svelte.ts';
</script>

<div class="notices">
  {#each messages.notices as notice (notice)}
    <div class="notice">
      <Callout tone={notice.level === 'info' ? 'success' : notice.level}><p>{notice.message}</p></Callout>
      <button class="icon-button" aria-label="Dismiss" onclick={() => messages.dismiss(notice)}><X size={14} /></button>
    </div>
  {/each}
</div>

<style>
  .notices {
    position: absolute;
    bottom: 56px;
    left: 50%;
    z-index: 2;
    display: grid;
    justify-items: center;
    gap: 8px;
    width: min(480px, 94%);
    pointer-events: none;
    translate: -50%;
  }
  .notice {
    position: relative;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  p {
    max-height: 160px;
    margin-right: 26px;
    overflow-y: auto;
    white-space: pre-line;
  }
  button {
    position: absolute;
    top: 3px;
    right: 3px;
  }
</style>
