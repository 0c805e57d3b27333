<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { untrack } from 'svelte';
  import { isEnabled, perform, type Action } from '../state/commands.ts';
  import { menu } from '../state/menu.svelte.ts';
  import { spellShortcut } from '../state/shortcuts.ts';

  const MARGIN = 6;

  function show(element: HTMLElement): () => void {
    const before = document.activeElement;
    const [x, y] = untrack(() => menu.current?.at) ?? [0, 0];
    element.showPopover();
    element.style.left = `${Math.max(MARGIN, Math.min(x, innerWidth - element.offsetWidth - MARGIN))}px`;
    element.style.top = `${Math.max(MARGIN, Math.min(y, innerHeight - element.offsetHeight - MARGIN))}px`;
    element.focus();
    return () => !menu.current && before instanceof HTMLElement && before.focus();
  }

  function close(): void {
    menu.current = undefined;
  }

  function choose(action: Action): void {
    close();
    // The focus goes back first, so that the action may move it on.
    queueMicrotask(() => perform(action));
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const items = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
    const at = items.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: (at + 1) % items.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) items.at(next)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else return;
    event.preventDefault();
  }
</script>

<svelte:window
  onblur={close}
  onpointerdowncapture={({ target }) => !(target as Element).closest('[role=menu]') && menu.dismiss()}
/>

{#each menu.current ? [menu.current] : [] as current (current)}
  <div
    role="menu"
    popover="manual"
    tabindex="-1"
    aria-label={current.label}
    {@attach show}
    {onkeydown}
    oncontextmenu={(event) => event.preventDefault()}
  >
    {#each current.groups as group, index (index)}
      {#if index > 0}<hr />{/if}
      {#each group as action, place (place)}
        {@const Icon = action.checked ? action.checked() && Check : action.icon}
        <button
          role={action.checked ? 'menuitemcheckbox' : 'menuitem'}
          aria-checked={action.checked?.()}
          disabled={!isEnabled(action)}
          onclick={() => choose(action)}
          onpointermove={({ currentTarget }) => currentTarget.focus()}
        >
          <span class="muted">
            {#if Icon}<Icon size={15} strokeWidth={1.75} />{/if}
          </span>
          <span class="ellipsis">{action.title}</span>
          {#if action.shortcuts?.length}<kbd aria-hidden="true">{spellShortcut(action.shortcuts[0])}</kbd>{/if}
        </button>
      {/each}
    {/each}
  </div>
{/each}

<style>
  div {
    inset: auto;
    min-width: 190px;
    max-width: 340px;
    max-height: calc(100vh - 12px);
    padding: 4px;
    outline: none;
  }
  button {
    display: flex;
    align-items: center;
    gap: 9px;
    width: 100%;
    height: 26px;
    padding: 0 10px 0 8px;
    border-radius: calc(var(--radius) - 1px);
    outline: none;
    text-align: left;
  }
  button:focus {
    background: var(--accent-soft);
  }
  .muted {
    display: flex;
    width: 15px;
  }
  kbd {
    margin-left: 20px;
  }
  hr {
    margin: 4px -4px;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
