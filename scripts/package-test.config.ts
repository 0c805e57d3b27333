import { defineConfig } from 'vitest/config';

/** These install from the registry and take minutes, so `npm test` leaves them out. */
export default defineConfig({ test: { include: ['scripts/*.test.ts'], testTimeout: 900_000, hookTimeout: 900_000 } });
