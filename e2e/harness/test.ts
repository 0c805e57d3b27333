/** `test` gives each spec a running app as `swarf`, with a folder of its own. An error in the page fails the test. */
import { mkdirSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { launchBrowser, startBrowserShell } from './browser-shell.ts';
import { startElectronShell } from './electron-shell.ts';
import { USES_ELECTRON, type Launch, type Shell } from './shell.ts';
import { Swarf } from './swarf.ts';

export const test = base.extend<{ swarf: Swarf; density: number }, { startShell: (launch: Launch) => Promise<Shell> }>({
  density: [1, { option: true }],
  startShell: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      if (USES_ELECTRON) return use(startElectronShell);
      const browser = await launchBrowser();
      await use((launch) => startBrowserShell(browser, launch));
      await browser.close();
    },
    { scope: 'worker' },
  ],
  swarf: async ({ startShell, density }, use, info) => {
    const folder = info.outputPath();
    mkdirSync(folder, { recursive: true });
    const swarf = new Swarf(startShell, { folder, width: 1280, height: 720, density });
    await swarf.start();
    await use(swarf);
    if (info.status !== info.expectedStatus)
      await swarf.page.screenshot({ path: info.outputPath('failure.png') }).catch(() => {});
    await swarf.stop();
    expect(swarf.errors).toEqual([]);
  },
});

export { expect };
