import { writeFileSync } from 'node:fs';

/** Has OpenCASCADE write a bar of radius 20 and height 30, with a domed top and a bore of radius 8 and depth 10. */
export async function writeForeignStep(path: string): Promise<string> {
  const { default: loadOpenCascade } = await import('replicad-opencascadejs');
  const { draw, setOC } = await import('replicad');
  setOC(await loadOpenCascade({ print: () => {} }));
  const profile = draw([8, 0])
    .lineTo([20, 0])
    .lineTo([20, 30])
    .tangentArcTo([0, 50])
    .lineTo([0, 10])
    .lineTo([8, 10])
    .close();
  const step = profile.sketchOnPlane('XZ').revolve([0, 0, 1]).blobSTEP();
  writeFileSync(path, Buffer.from(await step.arrayBuffer()));
  return path;
}
