import { defineJob, expectNear } from '../job.ts';

/** What Lee and Lee give for the partial entity structure of 10 × 10 × 10 cubes. */
const PAPER_BYTES = 644_192;

export default defineJob<{ layers: number }, { cells: number; bytes: number }>({
  label: 'Topology of cubes',
  prepare: ({ scale }) => ({ layers: Math.max(10, Math.round(10 * scale)) }),
  contenders: {
    async swarf({ layers }, stopwatch) {
      const { gridOf } = await import('../grid.ts');
      const { sweepComplex } = await import('../../src-kernel/sweep/sweep.ts');
      const options = { origin: 'cubes', director: { translate: [0, 0, 1] }, cells: 'keep', steps: layers } as const;
      const cubes = await stopwatch.time(() => sweepComplex(gridOf(10), options));
      return { cells: cubes.regions.count - 1, bytes: cubes.trimmedByteLength() };
    },
  },
  check({ cells, bytes }, { layers }) {
    expectNear('the number of cells', cells, 100 * layers, 0);
    if (bytes > (PAPER_BYTES * layers) / 10) throw new Error(`the topology takes ${bytes} bytes`);
    return `10 × 10 × ${layers} in ${bytes.toLocaleString('en')} bytes`;
  },
});
