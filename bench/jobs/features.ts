import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineJob } from '../job.ts';
import { loadOcctImport } from '../peers/wasm.ts';

/** Cubes with a slot, a step, a passage and a pocket that cross each other, much like MFCAD's parts. */
async function writeBlocks(count: number, folder: string): Promise<string[]> {
  const { box, less, make, prism, regular } = await import('../../src-kernel/features/testing/parts.ts');
  const { writeStep } = await import('../../src-kernel/formats/step/write-step.ts');
  const { IDENTITY, rotation } = await import('../../src-kernel/math/transform.ts');
  const { transformBody } = await import('../../src-kernel/body/transform-body.ts');

  const files: string[] = [];
  for (let i = 0; i < count; i++) {
    const shift = (0.618 * i) % 1;
    const cutters = [
      box([3 + shift, -1, 7], [2.1, 12, 4]),
      box([-1, -1, -1], [12, 2.7 + shift, 3.3]),
      prism(regular(3 + 3 * (i % 2), [5 + shift, 6], 2), -1, 11),
      box([-1, 6 + shift, 3], [2.9, 2, 2.5]),
    ];
    const shape = transformBody(
      await make(less(box([0, 0, 0], [10, 10, 10]), ...cutters)),
      rotation([0, 0, 0], [1, 2, 3], i),
    );
    files.push(join(folder, `block-${i}.step`));
    writeFileSync(files[i], writeStep([{ name: 'Block', shape, placement: IDENTITY }]));
  }
  return files;
}

/** The peer has no features to give, so it only reads the files that Swarf both reads and takes apart. */
export default defineJob<string[], number[]>({
  label: 'Read STEP and extract features',
  takesFolder: true,
  prepare: ({ scale, scratch, isFolderGiven, stepFiles }) =>
    isFolderGiven ? stepFiles() : writeBlocks(Math.ceil(30 * scale), scratch),
  contenders: {
    async swarf(files, stopwatch) {
      const { readParts } = await import('../step-models.ts');
      const { Body } = await import('../../src-kernel/body/body.ts');
      const { extractFeatures } = await import('../../src-kernel/features/extract-features.ts');
      const { whyNoFeatures } = await import('../../src-kernel/features/survey/skin.ts');
      const solidsOf = (file: string): number =>
        readParts(file).filter(({ shape }) => shape instanceof Body && !whyNoFeatures(shape) && extractFeatures(shape))
          .length;
      return stopwatch.time(() => files.map(solidsOf));
    },
    async 'occt-import-js'(files, stopwatch) {
      const occt = await loadOcctImport();
      const coarse = { linearDeflectionType: 'absolute_value', linearDeflection: 1, angularDeflection: 0.5 } as const;
      return stopwatch.time(() => files.map((file) => occt.ReadStepFile(readFileSync(file), coarse).meshes.length));
    },
  },
  check(solids, files) {
    const read = solids.filter((count) => count > 0).length;
    if (!read) throw new Error('no solid was read');
    return `${read} of ${files.length} files have solids`;
  },
});
