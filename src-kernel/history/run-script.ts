import type { Part } from '../body/part.ts';
import type { Progress } from '../math/progress.ts';
import { evaluateHistory } from './evaluate-history.ts';
import { storedName, withEmbedded } from './imported-files.ts';
import { checkScript } from './script-file.ts';

export interface ScriptOptions {
  /** Gives a file that the script imports, or that such a file refers to, by its path from the script. */
  readonly readFile?: (name: string) => Uint8Array | undefined;
  readonly progress?: Progress;
}

/** The parts that a script, as parsed JSON, leaves. Throws a `KernelError` for the first step that fails. */
export async function runScript(json: unknown, { readFile, progress }: ScriptOptions = {}): Promise<Part[]> {
  const { files, ...script } = checkScript(json);
  const read = withEmbedded(files, (name, referrer) => readFile?.(storedName(name, referrer)));
  const model = await evaluateHistory(script, { readFile: read, progress });
  model.check();
  return model.load();
}
