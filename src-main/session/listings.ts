/** The files that the start page offers. The page knows each only by an id that means nothing outside this list. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { contentKey } from '../../src-kernel/history/content-key.ts';
import { kindOf, stemOf } from '../files/file-kinds.ts';
import { packagePath } from '../locations.ts';
import { WorkingCopy } from '../store/working-copy.ts';
import { workFolder } from './document.ts';
import type { ListedFile, StartPage } from './views.ts';

export type Listing = ListedFile &
  (
    | { readonly kind: 'recent' | 'examples'; readonly path: string }
    | { readonly kind: 'recovered'; readonly path: string | undefined }
  );

export function recoveredWork(dataFolder: string): Listing[] {
  return WorkingCopy.abandoned(workFolder(dataFolder)).map(({ id, note, changed }) => ({
    kind: 'recovered',
    id,
    name: note.name,
    detail: `Last changed ${changed.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}`,
    path: note.file?.path,
  }));
}

function examples(): Listing[] {
  const folder = packagePath('resources', 'examples');
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => kindOf(file) === 'script') : [];
  return files.sort().map((file) => {
    const path = join(folder, file);
    const { title, description } = JSON.parse(readFileSync(path, 'utf8')) as { title?: string; description?: string };
    return {
      kind: 'examples',
      id: `example-${stemOf(file)}`,
      name: title ?? stemOf(file),
      detail: description ?? '',
      path,
    };
  });
}

export function listings(dataFolder: string, recent: readonly string[]): Listing[] {
  const recents = recent.map((path): Listing => ({
    kind: 'recent',
    id: contentKey(path),
    name: basename(path),
    detail: dirname(path),
    path,
  }));
  return [...recents, ...examples(), ...recoveredWork(dataFolder)];
}

export function startPageOf(all: readonly Listing[]): StartPage {
  const ofKind = (kind: keyof StartPage): ListedFile[] =>
    all.filter((listing) => listing.kind === kind).map(({ id, name, detail }) => ({ id, name, detail }));
  return { recent: ofKind('recent'), examples: ofKind('examples'), recovered: ofKind('recovered') };
}
