/** File dialogs as a browser can give them: uploads in, downloads out, and projects by name in one folder. */
import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { explained } from '../files/errors.ts';
import { extensionOf, PROJECT_EXTENSION } from '../files/file-kinds.ts';
import type { PageLink } from '../session/page-link.ts';
import type { FileFilter, PickedFile, Shell } from '../session/shell.ts';
import type { BrowserPage } from '../session/transport.ts';
import { plainName, Uploads } from './uploads.ts';

export class BrowserShell implements Shell {
  readonly uploads = new Uploads();
  readonly #projectsFolder: string;
  readonly #page: () => { link: PageLink; browser: BrowserPage | undefined };

  constructor(projectsFolder: string, page: () => { link: PageLink; browser: BrowserPage | undefined }) {
    this.#projectsFolder = projectsFolder;
    this.#page = page;
  }

  async pickFiles(_title: string, [{ extensions }]: FileFilter[], multiple: boolean): Promise<PickedFile[]> {
    await this.#page().browser?.uploadFiles(extensions, multiple);
    return this.uploads.take();
  }

  async pickProjectPath(name: string, presentPath: string | undefined): Promise<string | undefined> {
    const { link } = this.#page();
    const folder = presentPath && existsSync(dirname(presentPath)) ? dirname(presentPath) : this.#projectsFolder;
    const answer = await link.ask({
      title: 'Save the project',
      detail: `It will be kept in ${folder}.`,
      choices: ['Save'],
      field: { label: 'Name', value: name },
    });
    if (!answer) return undefined;
    const typed = plainName(answer.text ?? name);
    const fileName = extensionOf(typed) === PROJECT_EXTENSION ? typed : `${typed}.${PROJECT_EXTENSION}`;
    const path = join(folder, fileName);
    if (
      existsSync(path) &&
      !(await link.confirm(`Replace ${fileName}?`, `${folder} has a project of that name.`, 'Replace'))
    )
      return undefined;
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw explained(`Could not make ${folder}`, error);
    }
    return path;
  }

  async pickExport(fileName: string): Promise<(data: Uint8Array | string) => string> {
    const name = plainName(fileName);
    return (data) => {
      const bytes = typeof data === 'string' ? Buffer.from(data) : data;
      void Promise.resolve(this.#page().browser?.download(name, bytes)).catch(() => undefined);
      return name;
    };
  }
}
