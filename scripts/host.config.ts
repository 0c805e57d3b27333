/** The build of everything that Node runs. By itself, `vite build -c scripts/host.config.ts` makes the command line. */
import { defineConfig, type BuildEnvironmentOptions } from 'vite';

const ENTRIES = {
  cli: 'src-main/cli/main.ts',
  'convert-thread': 'src-main/cli/convert-thread.ts',
  'kernel-thread': 'src-main/worker/kernel-thread.ts',
  desktop: 'src-main/desktop/main.ts',
};

const EVERY_VERB_NEEDS = /src-kernel[\\/](math|geometry(?!.intersect)|mesh|body(?!.codec)|cells)[\\/]/;

export const hostBuild = {
  // The command line starts on whatever Node the system has.
  target: 'node20',
  outDir: 'out/main',
  reportCompressedSize: false,
  rolldownOptions: {
    input: ENTRIES,
    external: ['electron', 'better-sqlite3', /^@salusoft89\/planegcs/, 'bufferutil', 'utf-8-validate'],
    // One flat folder: every chunk is then the same distance from the package's root.
    output: {
      format: 'es',
      entryFileNames: '[name].js',
      chunkFileNames: '[name]-[hash].js',
      // A verb starts sooner from one file than from fifty.
      codeSplitting: { groups: [{ name: 'kernel', test: EVERY_VERB_NEEDS }] },
    },
  },
} satisfies BuildEnvironmentOptions;

/** fflate's Node entry declares a `require` that clashes with electron-vite's, for threads that Swarf does not use. */
export const hostResolve = { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }] };

export default defineConfig({
  logLevel: 'warn',
  resolve: hostResolve,
  ssr: { noExternal: true },
  build: { ...hostBuild, ssr: true },
});
