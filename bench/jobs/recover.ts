import { readFileSync } from 'node:fs';
import { defineJob, expectNear } from '../job.ts';
import { prepareRing, RING_VOLUME, type RingInput } from '../ring-stl.ts';

export default defineJob<RingInput, { faces: number; volume: number }>({
  label: 'Recover surfaces from STL',
  prepare: ({ scale, scratch }) => prepareRing(20_000 * scale, scratch),
  contenders: {
    async swarf({ file }, stopwatch) {
      const { readStl } = await import('../../src-kernel/formats/stl/read-stl.ts');
      const { volumeOf } = await import('../../src-kernel/inspect/measure.ts');
      const { recover } = await import('../../src-kernel/recover/recover.ts');
      const [{ mesh }] = readStl(readFileSync(file));
      const { body } = await stopwatch.time(() => recover(mesh));
      return { faces: body.faces.length, volume: volumeOf(body) };
    },
  },
  check({ faces, volume }, { vertices }) {
    expectNear('the number of faces', faces, 1, 0);
    expectNear('the volume', volume, RING_VOLUME, 1e-6);
    return `${2 * vertices} triangles`;
  },
});
