/**
 * Lists the operations, queries and exports, so that adding one is adding a file. The lists are source code and not
 * a search at run time, because the compiler and the bundler have to see them. Git ignores them.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');

function table(parent: string, folder: string): string {
  const path = join(ROOT, parent, folder);
  const names = (existsSync(path) ? readdirSync(path) : []).filter(
    (file) => /^[^.]+\.ts$/.test(file) && /^export default /m.test(readFileSync(join(path, file), 'utf8')),
  );
  const lines = names.sort().map((file) => `  '${file.slice(0, -3)}': () => import('./${folder}/${file}'),\n`);
  return `export const ${folder.toUpperCase()} = {\n${lines.join('')}};\n`;
}

function writeList(parent: string, ...folders: string[]): void {
  const path = join(ROOT, parent, 'modules.generated.ts');
  const text = ['// Written by scripts/list-modules.ts.\n', ...folders.map((folder) => table(parent, folder))].join('');
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}

export function setup(): void {
  writeList('src-kernel/history', 'operations');
  writeList('src-main/worker', 'queries', 'exports');
}

if (import.meta.main) setup();
