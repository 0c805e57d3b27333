<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import CommandButton from '../kit/CommandButton.svelte';
  import { app } from '../state/app.svelte.ts';
  import { command, runCommand, type Action } from '../state/commands.ts';
  import { menu } from '../state/menu.svelte.ts';
  import { session } from '../state/session.ts';
  import { spellShortcut } from '../state/shortcuts.ts';
  import { EXPORT_COMMANDS } from './app-commands.ts';
  import logo from './logo.svg';
  import { STANDARD_VIEW_COMMANDS } from './view-commands.ts';

  const MOST_RECENT = 5;

  const named = (...ids: string[]): Action[] => ids.map(command);
  const recent = (): Action[] =>
    app.startPage.recent
      .slice(0, MOST_RECENT)
      .map(({ id, name }) => ({ title: name, run: () => session.openListed(id) }));

  const MENUS: Record<string, () => (readonly Action[])[]> = {
    File: () => [
      named('new', 'open', 'import'),
      named('save', 'save-as'),
      EXPORT_COMMANDS,
      [...recent(), command('start-page')],
    ],
    Edit: () => [named('undo', 'redo'), named('select-all', 'select-none'), named('units-mm', 'units-in')],
    View: () => [
      named('fit', 'fit-selection', 'look-at-face'),
      STANDARD_VIEW_COMMANDS,
      named('hide', 'isolate', 'show-all'),
      named('toggle-projection', 'toggle-grid'),
      named('theme-light', 'theme-dark', 'theme-system'),
    ],
    Help: () => [named('palette', 'shortcuts')],
  };
</script>

<div class="bar">
  <nav aria-label="Menus">
    <img src={logo} alt="" width="18" height="18" />
    {#each Object.entries(MENUS) as [name, groups] (name)}
      <button
        class="button quiet"
        aria-haspopup="menu"
        aria-expanded={menu.current?.label === name}
        onclick={(event) => menu.open(event, name, groups())}
        onpointerenter={(event) => menu.current && menu.current.label in MENUS && menu.open(event, name, groups())}
      >
        {name}
      </button>
    {/each}
    <span class="rule"></span>
    <CommandButton command={command('undo')} title={`Undo ${app.document.undo ?? ''}`.trim()} />
    <CommandButton command={command('redo')} title={`Redo ${app.document.redo ?? ''}`.trim()} />
    <CommandButton command={command('save')} />
  </nav>
  <h1>
    <span class="ellipsis">{app.document.name || 'Untitled'}</span>
    {#if app.document.modified}<span class="muted">Edited</span>{/if}
  </h1>
  <button class="input search" onclick={() => runCommand('palette')}>
    <Search size={14} />
    <span class="ellipsis">Search commands</span>
    <kbd aria-hidden="true">{spellShortcut('Mod+K')}</kbd>
  </button>
</div>

<style>
  .bar {
    --control: 26px;
    display: grid;
    grid-template-columns: 1fr minmax(0, auto) 1fr;
    align-items: center;
    gap: 16px;
    height: 36px;
    padding: 0 var(--gutter);
    border-bottom: 1px solid var(--line);
  }
  nav {
    display: flex;
    align-items: center;
  }
  img {
    margin-right: 8px;
  }
  .button {
    padding: 0 8px;
    font-weight: 400;
  }
  .button[aria-expanded='true'] {
    background: var(--hover);
  }
  .rule {
    height: 16px;
    margin: 0 8px;
    border-left: 1px solid var(--line-strong);
  }
  h1 {
    display: flex;
    gap: 8px;
    font-size: var(--text-body);
  }
  h1 .muted {
    font-weight: 400;
  }
  .search {
    justify-self: end;
    max-width: 220px;
    border-color: var(--line);
    color: var(--text-muted);
    font-size: var(--text-small);
    text-align: left;
  }
</style>
