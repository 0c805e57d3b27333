import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from '../files/write-atomically.ts';
import { DEFAULT_SETTINGS, settingsSchema, type Settings } from './settings.ts';

const MAX_RECENT = 10;

const storedSchema = z.object({
  settings: settingsSchema.partial().catch({}),
  recent: z.array(z.string()).catch([]),
});

type Stored = z.output<typeof storedSchema>;

/** Settings and recent files. They are read afresh each time, since another Swarf may have changed them. */
export class Preferences {
  readonly #path: string;

  constructor(dataFolder: string) {
    this.#path = join(dataFolder, 'preferences.json');
  }

  get settings(): Settings {
    return { ...DEFAULT_SETTINGS, ...this.#read().settings };
  }

  get recent(): string[] {
    return this.#read().recent;
  }

  changeSettings(change: Partial<Settings>): void {
    this.#write({ settings: { ...this.settings, ...change } });
  }

  remember(path: string): void {
    try {
      this.#write({ recent: [...new Set([path, ...this.recent])].slice(0, MAX_RECENT) });
    } catch {
      // The file was opened or saved, which matters more than its place in a list.
    }
  }

  forget(path: string): void {
    this.#write({ recent: this.recent.filter((other) => other !== path) });
  }

  #read(): Stored {
    try {
      return storedSchema.parse(JSON.parse(readFileSync(this.#path, 'utf8')));
    } catch {
      return { settings: {}, recent: [] };
    }
  }

  #write(change: Partial<Stored>): void {
    mkdirSync(dirname(this.#path), { recursive: true });
    writeAtomically(this.#path, JSON.stringify({ ...this.#read(), ...change }, undefined, 2));
  }
}
