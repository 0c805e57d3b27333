import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explained } from '../files/errors.ts';
import type { PickedFile } from '../session/shell.ts';

/** A name from the page is never a path. */
export function plainName(name: string): string {
  const plain = name.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_').replace(/^[. ]+/, '');
  return plain.trim() || 'Untitled';
}

/** Files from the page. Each comes as a text frame with its name, then a binary frame with its contents. */
export class Uploads {
  #name: string | undefined;
  #arrived: { name: string; bytes: Buffer }[] = [];
  #root: string | undefined;

  /** Whether the frame was part of a file. */
  accept(frame: Buffer, isBinary: boolean): boolean {
    if (!isBinary) this.#name = plainName(frame.toString());
    else if (this.#name === undefined) return false;
    else {
      this.#arrived.push({ name: this.#name, bytes: frame });
      this.#name = undefined;
    }
    return true;
  }

  /** Files that come together share a folder of their own, so that an assembly finds its parts and nothing else. */
  take(): PickedFile[] {
    const files = this.#arrived.splice(0);
    if (files.length === 0) return [];
    try {
      this.#root ??= mkdtempSync(join(tmpdir(), 'swarf-uploads-'));
      const folder = mkdtempSync(join(this.#root, 'files-'));
      for (const { name, bytes } of files) writeFileSync(join(folder, name), bytes);
      return files.map(({ name }) => ({ path: join(folder, name), isPassing: true }));
    } catch (error) {
      throw explained('Could not receive the files', error);
    }
  }

  /** Forgets what a page that has gone left half sent. */
  reset(): void {
    this.#name = undefined;
    this.#arrived = [];
  }

  close(): void {
    if (this.#root) rmSync(this.#root, { recursive: true, force: true });
  }
}
