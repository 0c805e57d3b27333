import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src-*/**/*.test.ts'],
    globalSetup: ['scripts/list-modules.ts'],
    setupFiles: ['src-kernel/testing/seed.ts'],
    maxWorkers: '100%',
    // Tests start the host from source, and would otherwise strip its types each time.
    env: { NODE_COMPILE_CACHE: resolve('node_modules/.cache/node') },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
