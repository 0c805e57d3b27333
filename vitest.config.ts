import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src-*/**/*.test.ts'],
    globalSetup: ['scripts/list-modules.ts'],
    setupFiles: ['src-kernel/testing/seed.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
