<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { tick } from 'svelte';
  import { allCommands, isEnabled, perform, type Command } from '../state/commands.ts';
  import { spellShortcut } from '../state/shortcuts.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Dialog from './Dialog.svelte';
  import { searchCommands } from './search-commands.ts';

  const id = $props.id();
  const available = $derived(allCommands().filter((command) => command.id !== 'palette' && isEnabled(command)));
  let query = $state('');
  let current = $state(0);

  const found = $derived(searchCommands(available, query));

  async function choose(command: Command): Promise<void> {
    workbench.sheet = undefined;
    await tick();
    perform(command);
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (found.length === 0 || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (!step) return void choose(found[current]);
    current = (current + step + found.length) % found.length;
    document.getElementById(`${id}-${current}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<Dialog label="Commands" width={580} onclose={() => (workbench.sheet = undefined)}>
  <label>
    <Search size={17} />
    <input
      role="combobox"
      aria-label="Search commands"
      aria-expanded="true"
      aria-controls={id}
      aria-activedescendant={found.length > 0 ? `${id}-${current}` : undefined}
      placeholder="Search tools and commands"
      spellcheck="false"
      bind:value={query}
      oninput={() => (current = 0)}
      {onkeydown}
    />
  </label>
  <div {id} role="listbox" tabindex="-1" aria-label="Commands" hidden={found.length === 0}>
    {#each found as command, index (command.id)}
      <button
        id="{id}-{index}"
        role="option"
        tabindex="-1"
        aria-selected={index === current}
        onclick={() => choose(command)}
        onpointermove={() => (current = index)}
      >
        <span class="icon muted">
          {#if command.icon}<command.icon size={16} strokeWidth={1.6} />{/if}
        </span>
        <span>{command.title}</span>
        <span class="ellipsis muted">{command.description ?? command.section}</span>
        {#if command.shortcuts?.length}<kbd>{spellShortcut(command.shortcuts[0])}</kbd>{/if}
      </button>
    {/each}
  </div>
  {#if found.length === 0}<p class="muted">No command matches.</p>{/if}
</Dialog>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 0 15px;
    border-bottom: 1px solid var(--line);
    color: var(--text-muted);
  }
  input {
    flex: 1;
    height: 46px;
    outline: none;
    color: var(--text);
    font-size: 15px;
  }
  div {
    max-height: 348px;
    padding: 6px;
    overflow-y: auto;
  }
  button {
    display: flex;
    align-items: center;
    gap: 10px;
    width: 100%;
    height: 32px;
    padding: 0 10px;
    border-radius: var(--radius);
    text-align: left;
  }
  [aria-selected='true'] {
    background: var(--accent-soft);
  }
  .icon {
    display: flex;
    width: 16px;
  }
  .ellipsis {
    font-size: var(--text-small);
  }
  p {
    padding: 16px;
  }
</style>
