import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { KernelOptions } from '../worker/kernel-client.ts';
import { scratchFolder } from './folders.ts';
import { scriptedHost } from './scripted-host.ts';

/** Closed when the test ends, if the test has not closed it. Pass an earlier host's `folder` to share its data. */
export function testHost(folder = scratchFolder(), options?: KernelOptions) {
  const scripted = scriptedHost(join(folder, 'data'), options);
  let closed: Promise<void> | undefined;
  const close = () => (closed ??= scripted.host.close());
  onTestFinished(close);
  return { ...scripted, folder, close, path: (name: string) => join(folder, name) };
}
