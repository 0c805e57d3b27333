import { fileURLToPath } from 'node:url';
import type { Page } from '@playwright/test';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const USES_ELECTRON = process.env.SWARF_SHELL === 'electron';

export interface Launch {
  /** Holds the app's data, its projects and what it exports. */
  folder: string;
  file?: string;
  width: number;
  height: number;
  density: number;
}

/** A running app. Each dialog method runs `trigger`, and answers the dialog that it raises. */
export interface Shell {
  page: Page;
  chooseFiles(paths: string[], trigger: () => Promise<void>): Promise<void>;
  chooseExport(path: string, trigger: () => Promise<void>): Promise<void>;
  chooseProject(path: string, trigger: () => Promise<void>): Promise<void>;
  /** A crash gives the host no time to tidy up. */
  stop(crash: boolean): Promise<void>;
}

export function environment(folder: string) {
  return {
    ...process.env,
    SWARF_DATA_DIR: `${folder}/data`,
    SWARF_PROJECTS_DIR: folder,
    NODE_COMPILE_CACHE: `${ROOT}node_modules/.cache/node`,
  } as Record<string, string>;
}
