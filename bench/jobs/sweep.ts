import { defineJob, expectNear } from '../job.ts';

/** A grid of 95 × 95 squares, or at ten times the size 300 × 300, into a cell for each. The result is its faces. */
export default defineJob<{ side: number }, number>({
  label: 'Sweep a grid into cells',
  prepare: ({ scale }) => ({ side: Math.round(95 * Math.sqrt(scale)) }),
  contenders: {
    async swarf({ side }, stopwatch) {
      const { gridOf } = await import('../grid.ts');
      const { sweepBody } = await import('../../src-kernel/sweep/sweep.ts');
      const grid = gridOf(side);
      const director = { translate: [0, 0, 1] } as const;
      return (await stopwatch.time(() => sweepBody(grid, { origin: 'cells', director, cells: 'keep' }))).faces.length;
    },
  },
  check(faces, { side }) {
    expectNear('the number of faces', faces, 2 * side * side + 2 * side * (side + 1), 0);
    return `${side} × ${side}`;
  },
});
