/** What each shell adds to the session and the page, to get files to and from the user. */

/** Electron's preload puts this on the window as `swarf`. */
export interface DesktopBridge<DroppedFile> {
  post(message: Uint8Array): void;
  listen(listener: (message: Uint8Array) => void): void;
  drop(files: readonly DroppedFile[]): void;
}

/** What a browser does in place of file dialogs. Uploads go ahead of the message that they belong to, in frames of their own. */
export interface BrowserPage {
  uploadFiles(extensions: readonly string[], multiple: boolean): Promise<void>;
  download(name: string, bytes: Uint8Array): void;
}

export interface BrowserHost {
  /** The files just uploaded were dropped on the page. */
  drop(): Promise<void>;
}
