/** The build of everything that Node runs. By itself, `vite build -c scripts/host.config.ts` makes the command line. */
import { defineConfig, type BuildEnvironmentOptions } from 'vite';
import { setup as listModules } from './list-modules.ts';

listModules();

const ENTRIES = {
  cli: 'src-main/cli/main.ts',
  'kernel-thread': 'src-main/worker/kernel-thread.ts',
  desktop: 'src-main/desktop/main.ts',
};

export const hostBuild = {
  // The command line starts on whatever Node the system has.
  target: 'node20',
  outDir: 'out/main',
  reportCompressedSize: false,
  rolldownOptions: {
    input: ENTRIES,
    external: ['electron', 'better-sqlite3', /^@salusoft89\/planegcs/, 'bufferutil', 'utf-8-validate'],
    // One flat folder: every chunk is then the same distance from the package's root.
    output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
  },
} satisfies BuildEnvironmentOptions;

export default defineConfig({ logLevel: 'warn', ssr: { noExternal: true }, build: { ...hostBuild, ssr: true } });
