/** File dialogs as a browser can give them: uploads in, downloads out, and projects by name in one folder. */
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { explained } from '../files/errors.ts';
import { extensionOf, PROJECT_EXTENSION } from '../files/file-kinds.ts';
import type { PageLink } from '../session/page-link.ts';
import type { FileFilter, PickedFile, Shell } from '../session/shell.ts';
import type { BrowserPage } from '../session/transport.ts';

const uploadsSchema = z.array(z.object({ name: z.string().max(255), bytes: z.instanceof(Uint8Array) }));

/** A name from the page is never a path. */
function plainName(name: string): string {
  return (
    name
      .replace(/[\p{Cc}/\\:*?"<>|]/gu, '_')
      .replace(/^[. ]+/, '')
      .trim() || 'Untitled'
  );
}

export class BrowserShell implements Shell {
  readonly #projectsFolder: string;
  readonly #page: () => { link: PageLink; browser: BrowserPage | undefined };
  #uploadsFolder: string | undefined;

  constructor(projectsFolder: string, page: () => { link: PageLink; browser: BrowserPage | undefined }) {
    this.#projectsFolder = projectsFolder;
    this.#page = page;
  }

  async pickFiles(_title: string, [{ extensions }]: FileFilter[], multiple: boolean): Promise<PickedFile[]> {
    return this.receive((await this.#page().browser?.pickFiles(extensions, multiple)) ?? []);
  }

  /** Files that come together share a folder of their own, so that an assembly finds its parts and nothing else. */
  receive(uploads: unknown): PickedFile[] {
    const files = uploadsSchema.parse(uploads);
    if (files.length === 0) return [];
    this.#uploadsFolder ??= mkdtempSync(join(tmpdir(), 'swarf-uploads-'));
    const folder = mkdtempSync(join(this.#uploadsFolder, 'files-'));
    return files.map(({ name, bytes }) => {
      const path = join(folder, plainName(name));
      writeFileSync(path, bytes);
      return { path, isPassing: true };
    });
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
      void Promise.resolve(this.#page().browser?.download({ name, bytes })).catch(() => undefined);
      return name;
    };
  }

  close(): void {
    if (this.#uploadsFolder) rmSync(this.#uploadsFolder, { recursive: true, force: true });
  }
}
