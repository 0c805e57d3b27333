/** One session, put together: what each shell starts, and serves to its page. */
import { Cancelled, causeOf } from '../files/errors.ts';
import { KernelClient, type KernelOptions } from '../worker/kernel-client.ts';
import type { QueryName, QueryResult } from '../worker/registry.ts';
import type { Session } from './api.ts';
import { FileCommands, untitledDocument } from './file-commands.ts';
import { PageLink } from './page-link.ts';
import { Preferences } from './preferences.ts';
import type { Shell } from './shell.ts';
import { Workbench } from './workbench.ts';

export class Host {
  readonly page = new PageLink();
  readonly files: FileCommands;
  readonly session: Session;
  readonly #bench: Workbench;

  constructor(dataFolder: string, shell: Shell, kernelOptions?: KernelOptions) {
    const { page } = this;
    const preferences = new Preferences(dataFolder);
    const bench: Workbench = new Workbench(
      untitledDocument(dataFolder),
      new KernelClient(kernelOptions),
      page,
      (state) => {
        page.current?.documentChanged(state);
        shell.documentChanged?.(state, bench.shown.path);
      },
    );
    const files = new FileCommands(dataFolder, bench, shell, page, preferences);
    this.#bench = bench;
    this.files = files;
    this.session = {
      snapshot: async () => ({
        document: bench.state,
        jobs: bench.jobs.shown,
        settings: preferences.settings,
        startPage: files.startPage,
      }),
      mesh: async (key) => bench.shown.mesh(key),
      edit: (edits, label) => bench.edit(edits, label),
      preview: (edits) => bench.preview(edits),
      undo: () => bench.travel(-1),
      redo: () => bench.travel(1),
      query: <Name extends QueryName>(...[name, args, draft, ticket]: Parameters<Session['query']>) =>
        bench.query(name, args, draft, ticket) as Promise<QueryResult<Name>>,
      withdraw: async (ticket) => bench.withdraw(ticket),
      cancel: async (id) => bench.jobs.cancel(id),
      newDocument: () => files.newDocument(),
      open: () => files.open(),
      openListed: (id) => files.openListed(id),
      forgetListed: (id) => files.forgetListed(id),
      importFiles: () => files.importFiles(),
      save: () => files.save(),
      saveAs: () => files.saveAs(),
      exportFile: (name, args) => files.exportFile(name, args),
      async changeSettings(change) {
        preferences.changeSettings(change);
        page.current?.settingsChanged(preferences.settings);
      },
    };
  }

  /** For work that the page did not ask for, and so is not waiting on: a failure becomes a notice. */
  async reporting<Result>(work: Promise<Result>): Promise<Result | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof Cancelled)) this.page.notify('error', causeOf(error));
      return undefined;
    }
  }

  /** Opens the file that Swarf was started with, which hides the start page and the recovered work on it. */
  async openAtStart(path: string): Promise<void> {
    const opened = await this.reporting(this.files.openFile({ path }));
    if (opened && this.files.startPage.recovered.length > 0)
      this.page.notify('info', 'Unsaved work from an earlier run is waiting on the start page: choose New to see it.');
  }

  /** Unless it is discarded, unsaved work is offered at the next start. */
  close(discard = false): Promise<void> {
    return this.#bench.close(discard);
  }
}
