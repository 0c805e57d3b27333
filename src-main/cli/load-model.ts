import type { Part } from '../../src-kernel/body/part.ts';
import { evaluate, withHistory } from './history-files.ts';

export function loadModel(path: string): Promise<Part[]> {
  return withHistory(path, async (history) => (await evaluate(path, history)).load());
}
