import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../session/commands.ts';
import type { Host } from '../session/host.ts';

const SEPARATOR: Item = { type: 'separator' };

/** Call it again when the recent files change. */
export function installMenu(host: Host): void {
  const isMac = process.platform === 'darwin';
  // The page handles the keys, so the menu only shows them. On macOS it gets those that the page has not taken.
  const command = (label: string, name: Command, accelerator?: string): Item => ({
    id: name,
    label,
    accelerator,
    registerAccelerator: false,
    click: () => host.page.current?.runCommand(name),
  });
  const recent = host.files.startPage.recent.map(({ id, name }): Item => ({
    label: name.replaceAll('&', '&&'),
    click: () => void host.reporting(host.files.openListed(id)),
  }));

  const file: Item[] = [
    command('New', 'new', 'CmdOrCtrl+N'),
    command('Open…', 'open', 'CmdOrCtrl+O'),
    { label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
    SEPARATOR,
    command('Save', 'save', 'CmdOrCtrl+S'),
    command('Save As…', 'save-as', 'CmdOrCtrl+Shift+S'),
    SEPARATOR,
    command('Import…', 'import', 'CmdOrCtrl+I'),
    command('Export…', 'export', 'CmdOrCtrl+E'),
    SEPARATOR,
    { role: isMac ? 'close' : 'quit' },
  ];
  const edit: Item[] = [
    command('Undo', 'undo', 'CmdOrCtrl+Z'),
    command('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll', registerAccelerator: false },
  ];
  const view: Item[] = [
    command('Command Palette…', 'palette', 'CmdOrCtrl+K'),
    SEPARATOR,
    command('Fit', 'fit'),
    command('Orthographic or Perspective', 'toggle-projection'),
    command('Show All', 'show-all'),
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
  ];
  const menus: Item[] = [
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
  ];
  const template: Item[] = isMac
    ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }]
    : [...menus, { label: '&Help', submenu: [{ role: 'about' }] }];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
