<!-- @component The open tool, or else the panels. -->
<script lang="ts">
  import type { Component } from 'svelte';
  import type { ToolProps } from '../kit/define.ts';
  import Callout from '../kit/Callout.svelte';
  import { messageOf } from '../state/messages.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const { panels } = workbench;

  const chosen = $derived(panels.find(({ id }) => id === workbench.panel) ?? panels[0]);

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (panels.indexOf(chosen) + step + panels.length) % panels.length;
    workbench.panel = panels[next].id;
    event.currentTarget.querySelectorAll('button')[next].focus();
  }
</script>

{#snippet failed(error: unknown, reset: () => void)}
  <div class="panel">
    <Callout tone="error">This has stopped working: {messageOf(error)}. The model is unchanged.</Callout>
    <button class="button" onclick={() => (workbench.open ? workbench.closeTool() : reset())}>
      {workbench.open ? 'Close' : 'Try again'}
    </button>
  </div>
{/snippet}

{#each workbench.open ? [workbench.open] : [] as open (open)}
  {@const Form = open.tool.component as Component<ToolProps>}
  <svelte:boundary {failed} onerror={reportError}><Form step={open.step} /></svelte:boundary>
{:else}
  <div role="tablist" tabindex="-1" aria-label="Panels" {onkeydown}>
    {#each panels as panel (panel.id)}
      <button
        role="tab"
        aria-selected={panel === chosen}
        tabindex={panel === chosen ? 0 : -1}
        data-tip={panel.title}
        data-detail={panel.description}
        onclick={() => (workbench.panel = panel.id)}
      >
        <panel.icon size={16} strokeWidth={1.75} />
        {panel.title}
      </button>
    {/each}
  </div>
  {#key chosen}
    <div class="panel" role="tabpanel" tabindex="0" aria-label={chosen.title}>
      <svelte:boundary {failed} onerror={reportError}><chosen.component /></svelte:boundary>
    </div>
  {/key}
{/each}

<style>
  [role='tablist'] {
    display: flex;
    flex: none;
    padding: 0 4px;
    box-shadow: inset 0 -1px var(--line);
    outline: none;
  }
  [role='tab'] {
    display: grid;
    flex: auto;
    justify-items: center;
    gap: 2px;
    padding: 8px 0 6px;
    color: var(--text-muted);
    font-size: var(--text-tiny);
    outline-offset: -3px;
  }
  [role='tab']:hover {
    color: var(--text);
  }
  [role='tab'][aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--accent-text);
  }
  .panel {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 12px;
    min-height: 0;
    padding: var(--gutter);
    overflow-y: auto;
  }
</style>
