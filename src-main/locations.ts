/** Where Swarf's own files are, whether it runs from source or from a build, and where it keeps the user's. */
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FROM_SOURCE = import.meta.url.endsWith('.ts');
const ROOT = fileURLToPath(new URL(FROM_SOURCE ? '..' : '../..', import.meta.url));

export const packagePath = (...path: string[]): string => join(ROOT, ...path);

/** A thread's entry, by its path in `src-main/`. A thread cannot start inside Electron's archive, so it is unpacked. */
export function threadEntry(folder: string, name: string): string {
  if (FROM_SOURCE) return packagePath('src-main', folder, `${name}.ts`);
  return packagePath('out', 'main', `${name}.js`).replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');
}

/** Working copies and settings. */
export function dataFolder(): string {
  const { SWARF_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (SWARF_DATA_DIR) return SWARF_DATA_DIR;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Swarf');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Swarf');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'swarf');
}

/** Where the browser shell, which has no save dialog, puts new projects. */
export const projectsFolder = (): string => process.env.SWARF_PROJECTS_DIR || join(homedir(), 'Documents', 'Swarf');
