import { defineConfig } from 'electron-vite';
import { hostBuild, hostResolve } from './scripts/host.config.ts';
import page from './scripts/page.config.ts';

export default defineConfig({
  main: { resolve: hostResolve, build: { ...hostBuild, externalizeDeps: false } },
  preload: {
    build: {
      // A sandboxed preload script is one CommonJS file.
      externalizeDeps: false,
      rolldownOptions: {
        input: 'src-main/desktop/preload.ts',
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: page,
});
