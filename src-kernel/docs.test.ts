/** The manual's examples, run as they are written. */
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Body, runScript, validate } from './index.ts';

const DOCS = join(import.meta.dirname, '../docs');

function examples(pages, language) {
  return pages.flatMap((page) => {
    const blocks = readFileSync(join(DOCS, page), 'utf8').matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 'gs'));
    return [...blocks].map(([, text], i) => [`${page}, example ${i + 1}`, text]);
  });
}

const pages = readdirSync(DOCS).filter((name) => name.endsWith('.md'));
const programs = examples(pages, 'ts').filter(([, text]) => text.includes("from 'swarf'"));
const scripts = examples(pages, 'json').filter(([, text]) => text.includes('"ops"') && !text.includes('"import"'));

test.each(programs)('%s prints what its comments say', async (_, text) => {
  const folder = mkdtempSync(join(tmpdir(), 'swarf-docs-'));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => {
    log.mockRestore();
    rmSync(folder, { recursive: true });
  });
  const file = join(folder, 'example.ts');
  writeFileSync(file, text.replace("'swarf'", JSON.stringify(join(import.meta.dirname, 'index.ts'))));
  await import(file);
  const promised = [...text.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, said]) => said);
  expect(log.mock.calls.map((words) => words.join(' '))).toEqual(promised);
});

test.each(scripts)('%s makes valid bodies', async (_, text) => {
  const shapes = (await runScript(JSON.parse(text))).map(({ shape }) => shape);
  expect(shapes).not.toHaveLength(0);
  expect(shapes.flatMap((shape) => (shape instanceof Body ? validate(shape) : []))).toEqual([]);
});
