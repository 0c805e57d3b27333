import { defineConfig } from '@playwright/test';

/** The specs drive the browser shell, or Electron when SWARF_SHELL is `electron`. */
export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/harness/build.ts',
  // Without a graphics card, one software renderer takes all the cores there are.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
