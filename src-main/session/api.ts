/**
 * The session as the page sees it. The page sends edits and draws the `DocumentState` that it is sent back; it never
 * runs the kernel and never names a path. A call that fails rejects with an `Error` whose message is for the user,
 * and whose name is `Cancelled` if they stopped it.
 */
import type { Edit } from '../../src-kernel/history/edit.ts';
import type { ExportArgs, ExportName, QueryArgs, QueryName, QueryResult } from '../worker/registry.ts';
import type { Command } from './commands.ts';
import type { Settings } from './settings.ts';
import type { DisplayMesh, DocumentState, Job, ModelView, StartPage } from './views.ts';

export interface Session {
  /** The present state; every change is also sent to the page's `...Changed` handlers. */
  snapshot(): Promise<Snapshot>;
  /** The mesh behind a part's `meshKey`. What a key stands for never changes, so keep meshes by key. */
  mesh(key: string): Promise<DisplayMesh>;

  /**
   * Makes the edits as one undoable change, and resolves, with the ids of the steps added, once it would survive a
   * crash. Rejects and changes nothing if a step that it adds or replaces fails; later steps that fail are marked.
   * `label` is what Undo calls the change, in place of words made from the edits.
   */
  edit(edits: readonly Edit[], label?: string): Promise<string[]>;
  /** The model as it would be after the edits, or `undefined` if a newer preview has overtaken this one. */
  preview(edits: readonly Edit[]): Promise<ModelView | undefined>;
  undo(): Promise<void>;
  redo(): Promise<void>;

  /** Runs a query from `worker/queries/` on the model, or on the model as it would be after `draft`. */
  query<Name extends QueryName>(
    name: Name,
    args: QueryArgs<Name>,
    draft?: readonly Edit[],
    ticket?: string,
  ): Promise<QueryResult<Name>>;
  /** Says that nobody waits any longer for the query with this ticket. Unless it is nearly done, it is cancelled. */
  withdraw(ticket: string): Promise<void>;
  cancel(jobId: number): Promise<void>;

  /** File commands ask about unsaved work and show the shell's dialogs. They resolve to false if the user backs out. */
  newDocument(): Promise<boolean>;
  open(): Promise<boolean>;
  /** Opens a recent file, an example or recovered work, by its id on the start page. */
  openListed(id: string): Promise<boolean>;
  /** Takes a recent file off the start page, or throws recovered work away. */
  forgetListed(id: string): Promise<void>;
  importFiles(): Promise<boolean>;
  save(): Promise<boolean>;
  saveAs(): Promise<boolean>;
  /** Writes a file with an export from `worker/exports/`. */
  exportFile<Name extends ExportName>(name: Name, args: ExportArgs<Name>): Promise<boolean>;

  changeSettings(change: Partial<Settings>): Promise<void>;
}

export interface Snapshot {
  readonly document: DocumentState;
  readonly jobs: readonly Job[];
  readonly settings: Settings;
  readonly startPage: StartPage;
}

/** What the page does for the session. */
export interface Page {
  documentChanged(document: DocumentState): void;
  jobsChanged(jobs: readonly Job[]): void;
  settingsChanged(settings: Settings): void;
  startPageChanged(startPage: StartPage): void;
  notify(notice: Notice): void;
  /** A native menu item was chosen. */
  runCommand(command: Command): void;
  /** Shows a modal question; `undefined` means that it was dismissed. */
  ask(question: Question): Promise<Answer | undefined>;
}

export interface Notice {
  readonly level: 'info' | 'warning' | 'error';
  readonly message: string;
}

export interface Question {
  readonly title: string;
  readonly detail: string;
  /** Button labels, the default first. The page adds Cancel. */
  readonly choices: readonly string[];
  /** A text field to show, with its first value. */
  readonly field?: { readonly label: string; readonly value: string };
}

export interface Answer {
  readonly choice: string;
  readonly text?: string;
}
