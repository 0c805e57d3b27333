/** File dialogs, and the window's title, as the system gives them. */
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { extensionOf, PROJECT_EXTENSION } from '../files/file-kinds.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { FileFilter, Shell } from '../session/shell.ts';

const PROJECTS = { name: 'Swarf project', extensions: [PROJECT_EXTENSION] };

/** Linux's dialog adds no extension, and so has not asked about the file that adding one might replace. */
async function pickDestination(
  window: BrowserWindow,
  defaultPath: string,
  filter: FileFilter,
): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath,
    filters: [filter],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return undefined;
  const typed = extensionOf(filePath);
  if (filter.extensions.includes(typed === 'stp' ? 'step' : typed)) return filePath;
  const path = `${filePath}.${filter.extensions[0]}`;
  if (!existsSync(path)) return path;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Replace ${basename(path)}?`,
    buttons: ['Cancel', 'Replace'],
    cancelId: 0,
  });
  return response === 1 ? path : undefined;
}

export function desktopShell(window: BrowserWindow, startPageChanged: () => void): Shell {
  let shownPath: string | undefined;
  // Left to itself, every dialog would start in Downloads.
  let folder = app.getPath('home');

  async function destination(fileName: string, filter: FileFilter): Promise<string | undefined> {
    const path = await pickDestination(window, join(folder, fileName), filter);
    if (path) folder = dirname(path);
    return path;
  }

  return {
    async pickFiles(title, filters, multiple) {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title,
        filters,
        defaultPath: folder,
        properties: multiple ? ['openFile', 'multiSelections'] : ['openFile'],
      });
      if (filePaths.length > 0) folder = dirname(filePaths[0]);
      return filePaths.map((path) => ({ path }));
    },
    pickProjectPath: (name) => destination(`${name}.${PROJECT_EXTENSION}`, PROJECTS),
    async pickExport(fileName, filter) {
      const path = await destination(fileName, filter);
      if (path === undefined) return undefined;
      return (data) => {
        writeAtomically(path, data);
        return path;
      };
    },
    documentChanged({ modified }, path) {
      if (path && path !== shownPath) {
        folder = dirname(path);
        if (process.platform !== 'linux') app.addRecentDocument(path);
      }
      shownPath = path;
      if (process.platform !== 'darwin' || window.isDestroyed()) return;
      window.setDocumentEdited(modified);
      window.setRepresentedFilename(path ?? '');
    },
    startPageChanged,
  };
}
