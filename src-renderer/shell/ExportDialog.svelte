<script lang="ts">
  import { perform, type Command } from '../state/commands.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { EXPORT_COMMANDS } from './app-commands.ts';
  import Dialog from './Dialog.svelte';

  function choose(format?: Command): void {
    workbench.sheet = undefined;
    if (format) perform(format);
  }
</script>

<Dialog label="Export" width={380} onclose={() => choose()}>
  <div>
    <h2>Export the model as</h2>
    {#each EXPORT_COMMANDS as command (command.id)}
      <button class="format" onclick={() => choose(command)}>
        <strong>{command.format}</strong>
        <span class="muted">{command.description}</span>
      </button>
    {/each}
    <button class="button" onclick={() => choose()}>Cancel</button>
  </div>
</Dialog>

<style>
  div {
    display: grid;
    gap: 6px;
    padding: 20px;
  }
  h2 {
    margin-bottom: 6px;
    font-size: 15px;
  }
  .format {
    display: grid;
    grid-template-columns: 56px 1fr;
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    text-align: left;
  }
  .format:hover {
    background: var(--accent-soft);
  }
  .button {
    justify-self: end;
    margin-top: 8px;
  }
</style>
