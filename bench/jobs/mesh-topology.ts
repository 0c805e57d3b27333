import { readFileSync } from 'node:fs';
import { defineJob } from '../job.ts';
import { prepareRing, type RingInput } from '../ring-stl.ts';

/** Bytes for each vertex at levels 0, 1 and 2, from Table 1 of the compact half-edge paper. */
const PAPER_BYTES = [24, 48, 112];

export default defineJob<RingInput, number[]>({
  label: 'Build mesh topology',
  prepare: ({ scale, scratch }) => prepareRing(100_000 * scale, scratch),
  contenders: {
    async swarf({ file }, stopwatch) {
      const { readStl } = await import('../../src-kernel/formats/stl/read-stl.ts');
      const [{ mesh }] = readStl(readFileSync(file));
      const bytesAfter = (build: () => unknown): number => (build(), mesh.topologyBytes / mesh.vertexCount);
      return stopwatch.time(() => [() => mesh, () => mesh.opposites(), () => mesh.edges()].map(bytesAfter));
    },
  },
  check(bytes) {
    const measured = `${bytes.join(', ')} bytes a vertex at levels 0, 1, 2`;
    if (bytes.some((count, level) => count > PAPER_BYTES[level])) throw new Error(`${measured}: more than the paper's`);
    return measured;
  },
});
