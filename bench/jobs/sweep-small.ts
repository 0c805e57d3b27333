import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineJob } from '../job.ts';
import { runDraw, tclWord } from '../peers/draw.ts';
import sweep from './sweep.ts';

/** As the `sweep` job, on grids that OpenCASCADE finishes: its time grows with the square of their faces. */
export default defineJob<{ side: number; brep: string }, number>({
  label: 'Sweep a small grid into cells',
  async prepare({ scale, scratch }) {
    const { gridAsBrep } = await import('../grid.ts');
    const [side, brep] = [Math.round(20 * Math.sqrt(scale)), join(scratch, 'grid.brep')];
    writeFileSync(brep, gridAsBrep(side));
    return { side, brep };
  },
  contenders: {
    swarf: sweep.contenders.swarf,
    async 'occt-draw'({ brep }, stopwatch) {
      const after = String.raw`regexp {FACE\s*:\s*(\d+)} [nbshapes cells -t] -> faces; report faces $faces`;
      return runDraw(stopwatch, { before: `restore ${tclWord(brep)} plan`, timed: 'prism cells plan 0 0 1', after })
        .faces;
    },
  },
  check: sweep.check,
});
