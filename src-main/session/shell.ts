import type { DocumentState } from './views.ts';

export interface PickedFile {
  readonly path: string;
  /** It is a copy that will be gone soon, as a browser's upload is. */
  readonly isPassing?: boolean;
}

export interface FileFilter {
  readonly name: string;
  readonly extensions: string[];
}

/** How files get between the user and the session: all that the desktop and the browser do differently. */
export interface Shell {
  /** Empty if the user backs out. */
  pickFiles(title: string, filters: FileFilter[], multiple: boolean): Promise<PickedFile[]>;
  pickProjectPath(name: string, presentPath: string | undefined): Promise<string | undefined>;
  /** Gives the function that delivers the file, and that says where it went. */
  pickExport(fileName: string, filter: FileFilter): Promise<((data: Uint8Array | string) => string) | undefined>;
  documentChanged?(document: DocumentState, path: string | undefined): void;
  startPageChanged?(): void;
}
