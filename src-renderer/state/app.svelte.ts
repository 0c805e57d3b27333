import { MediaQuery } from 'svelte/reactivity';
import type { Settings } from '../../src-main/session/settings.ts';
import type { DocumentState, Job, StartPage } from '../../src-main/session/views.ts';

const NO_DOCUMENT: DocumentState = {
  id: '',
  name: '',
  modified: false,
  undo: undefined,
  redo: undefined,
  loading: false,
  steps: [],
  parameters: [],
  parts: [],
  quality: {},
  rollback: undefined,
};

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

/** What the session last sent. */
class App {
  document: DocumentState = $state.raw(NO_DOCUMENT);
  jobs: readonly Job[] = $state.raw([]);
  settings: Settings = $state.raw({ units: 'mm', theme: 'system', projection: 'orthographic' });
  startPage: StartPage = $state.raw({ recent: [], examples: [], recovered: [] });
  /** Why the session cannot be reached, once it cannot. */
  lost: string | undefined = $state();
  /** How many calls to the session have not been answered yet. */
  calls = $state(0);

  readonly documentId: string = $derived(this.document.id);
  readonly theme: 'light' | 'dark' = $derived(
    this.settings.theme === 'system' ? (systemIsDark.current ? 'dark' : 'light') : this.settings.theme,
  );
}

export const app = new App();
