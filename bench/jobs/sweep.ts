import { defineJob, expectNear } from '../job.ts';
import { runDraw } from '../peers/draw.ts';

/** The same grid as one shell, whose prism is a solid for each face, with shared walls. */
const drawGrid = (side: number): string => `
for {set j 0} {$j <= ${side}} {incr j} { for {set i 0} {$i <= ${side}} {incr i} { vertex v_\${i}_$j $i $j 0 } }
for {set j 0} {$j <= ${side}} {incr j} { for {set i 0} {$i < ${side}} {incr i} {
  edge x_\${i}_$j v_\${i}_$j v_[expr {$i + 1}]_$j
  edge y_\${j}_$i v_\${j}_$i v_\${j}_[expr {$i + 1}]
} }
shape plan Sh
for {set j 0} {$j < ${side}} {incr j} { for {set i 0} {$i < ${side}} {incr i} {
  wire w x_\${i}_$j y_[expr {$i + 1}]_$j x_\${i}_[expr {$j + 1}] y_\${i}_$j
  mkplane f w 1
  add f plan
} }`;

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
    async 'occt-draw'({ side }, stopwatch) {
      const after = String.raw`regexp {FACE\s*:\s*(\d+)} [nbshapes cells] -> faces; report faces $faces`;
      return runDraw(stopwatch, { before: drawGrid(side), timed: 'prism cells plan 0 0 1', after }).faces;
    },
  },
  check(faces, { side }) {
    expectNear('the number of faces', faces, 2 * side * side + 2 * side * (side + 1), 0);
    return `${side} × ${side}`;
  },
});
