/** File dialogs, and the window's title, as the system gives them. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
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
  let lastPath: string | undefined;
  return {
    async pickFiles(title, filters, multiple) {
      const properties = multiple ? (['openFile', 'multiSelections'] as const) : (['openFile'] as const);
      const { filePaths } = await dialog.showOpenDialog(window, { title, filters, properties: [...properties] });
      return filePaths.map((path) => ({ path }));
    },
    pickProjectPath: (name, presentPath) =>
      pickDestination(window, presentPath ?? `${name}.${PROJECT_EXTENSION}`, PROJECTS),
    async pickExport(fileName, filter) {
      const path = await pickDestination(window, fileName, filter);
      if (path === undefined) return undefined;
      return (data) => {
        writeAtomically(path, data);
        return path;
      };
    },
    documentChanged({ modified }, path) {
      if (window.isDestroyed() || process.platform === 'linux') return;
      if (path && path !== lastPath) app.addRecentDocument(path);
      lastPath = path;
      if (process.platform !== 'darwin') return;
      window.setDocumentEdited(modified);
      window.setRepresentedFilename(path ?? '');
    },
    startPageChanged,
  };
}
