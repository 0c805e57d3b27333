/** The build of the page, which both shells show. */
import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src-renderer',
  base: './',
  plugins: [svelte()],
  worker: { format: 'es' },
  build: {
    outDir: resolve('out/renderer'),
    emptyOutDir: true,
    minify: true,
    // The content security policy allows no inlined fonts, and nothing is fetched over a network.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    rolldownOptions: { input: resolve('src-renderer/index.html') },
  },
});
