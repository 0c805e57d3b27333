import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium, type Browser } from '@playwright/test';
import { environment, ROOT, type Launch, type Shell } from './shell.ts';

/** On Linux, a Chromium that comes inside an npm package; elsewhere, the installed Chrome. */
export async function launchBrowser(): Promise<Browser> {
  if (process.platform !== 'linux') return chromium.launch({ channel: 'chrome' });
  const { default: packaged } = await import('@sparticuz/chromium');
  return chromium.launch({ executablePath: await packaged.executablePath() });
}

export async function startBrowserShell(
  browser: Browser,
  { folder, file, width, height, density }: Launch,
): Promise<Shell> {
  const args = ['src-main/cli/main.ts', ...(file ? [file] : []), '--browser', '--no-open'];
  const host = spawn(process.execPath, args, {
    cwd: ROOT,
    env: environment(folder),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(host, 'exit');
  const [line] = await Promise.race([once(createInterface(host.stdout), 'line'), exited]);
  const url = /http\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`The host did not start: ${line}`);
  const context = await browser.newContext({
    viewport: { width, height },
    deviceScaleFactor: density,
    reducedMotion: 'reduce',
  });
  const page = await context.newPage();
  await page.goto(url, { waitUntil: 'commit' });
  return {
    page,
    async chooseFiles(paths, trigger) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), trigger()]);
      await chooser.setFiles(paths);
    },
    async chooseExport(path, trigger) {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 60_000 }), trigger()]);
      await download.saveAs(path);
    },
    async chooseProject(path, trigger) {
      await trigger();
      await page.getByRole('dialog').getByLabel('Name').fill(basename(path));
      await page.keyboard.press('Enter');
    },
    async stop(crash) {
      host.kill(crash ? 'SIGKILL' : 'SIGTERM');
      await Promise.all([exited, context.close()]);
    },
  };
}
