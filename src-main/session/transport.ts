/** What each shell adds to the session and the page, to get files to and from the user. */

/** Electron's preload puts this on the window as `swarf`. */
export interface DesktopBridge<DroppedFile> {
  post(message: Uint8Array): void;
  listen(listener: (message: Uint8Array) => void): void;
  drop(files: readonly DroppedFile[]): void;
}

export interface Upload {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a browser does in place of file dialogs. */
export interface BrowserPage {
  pickFiles(extensions: readonly string[], multiple: boolean): Promise<Upload[]>;
  download(file: Upload): void;
}

export interface BrowserHost {
  drop(files: readonly Upload[]): Promise<void>;
}
