import { readFileSync } from 'node:fs';
import { importSTEP, measureVolume, setOC } from 'replicad';
import loadOpenCascade from 'replicad-opencascadejs';

let loading: Promise<void> | undefined;

/** The volume of a STEP file as OpenCASCADE integrates it on the true surfaces. */
export async function exactVolume(path: string): Promise<number> {
  await (loading ??= loadOpenCascade({ print: () => {} }).then(setOC));
  return measureVolume((await importSTEP(new Blob([readFileSync(path)]))).asShape3D());
}
