/** The WebAssembly peers, loaded and ready. */
import { createRequire } from 'node:module';
import type { ManifoldToplevel } from 'manifold-3d';

export async function loadReplicad(): Promise<typeof import('replicad')> {
  const replicad = await import('replicad');
  const { default: start } = await import('replicad-opencascadejs');
  replicad.setOC(await start());
  return replicad;
}

export async function loadManifold(): Promise<ManifoldToplevel> {
  const manifold = await (await import('manifold-3d')).default();
  manifold.setup();
  return manifold;
}

interface OcctImport {
  ReadStepFile(
    bytes: Uint8Array,
    options: { linearDeflectionType: 'absolute_value'; linearDeflection: number; angularDeflection: number },
  ): { meshes: { attributes: { position: { array: number[] } }; index: { array: number[] } }[] };
}

export function loadOcctImport(): Promise<OcctImport> {
  return createRequire(import.meta.url)('occt-import-js')();
}
