<script lang="ts">
  import Facts from '../kit/Facts.svelte';
  import { allCommands } from '../state/commands.ts';
  import { spellShortcut } from '../state/shortcuts.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Dialog from './Dialog.svelte';

  type Row = readonly [string, string];

  const keysOf = (wanted: (section: string) => boolean): Row[] =>
    allCommands().flatMap(({ title, section, shortcuts = [] }): Row[] =>
      wanted(section) && shortcuts.length > 0 ? [[title.replace('…', ''), spellShortcut(shortcuts[0])]] : [],
    );

  const GENERAL = ['File', 'Edit', 'Help'];
  const GROUPS: Record<string, readonly Row[]> = {
    Mouse: [
      ['Orbit', 'Right-drag, Alt+drag'],
      ['Pan', 'Middle-drag'],
      ['Zoom', 'Scroll, pinch'],
      ['Select more', 'Shift+click'],
      ['Select a body', 'Double-click'],
      ['Select inside', 'Drag right'],
      ['Select touching', 'Drag left'],
    ],
    'With the view in focus': [
      ['Orbit', 'Arrows'],
      ['Pan', 'Shift+arrows'],
      ['Zoom', '+  −'],
      ['Step through the model', '[  ]'],
      ['Select', 'Space'],
    ],
    General: keysOf((section) => GENERAL.includes(section)),
    View: keysOf((section) => section === 'View'),
    Tools: [
      ...keysOf((section) => section !== 'View' && !GENERAL.includes(section)),
      ['Apply', 'Enter'],
      ['Cancel', 'Escape'],
    ],
  };
</script>

<Dialog label="Mouse and keyboard" width={1100} onclose={() => (workbench.sheet = undefined)}>
  <div class="title">
    <h2>Mouse and keyboard</h2>
    <button class="button" onclick={() => (workbench.sheet = undefined)}>Close</button>
  </div>
  <div class="columns">
    {#each Object.entries(GROUPS) as [title, rows] (title)}
      <section>
        <h3>{title}</h3>
        <Facts {rows} />
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .title {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 16px 24px;
  }
  h2 {
    font-size: 15px;
  }
  .columns {
    padding: 0 24px 4px;
    columns: 230px;
    column-gap: 24px;
    font-size: var(--text-small);
  }
  section {
    padding-bottom: 18px;
    break-inside: avoid;
  }
  h3 {
    margin-bottom: 8px;
    padding-bottom: 6px;
    border-bottom: 1px solid var(--line);
    font-size: var(--text-body);
  }
</style>
