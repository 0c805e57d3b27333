import { defineJob, expectNear } from '../job.ts';

const USUAL_STEPS = 100;
const THICKNESS = 10;

interface Timed {
  readonly volume: number;
  readonly wholeSeconds: number;
  readonly editSeconds: number;
}

/** A plate and a move, then a cylinder and a cut for each hole. The edit widens the last hole. */
export default defineJob<{ holes: number }, Timed>({
  label: 'Edit the end of a history',
  prepare: ({ scale }) => ({ holes: (USUAL_STEPS * scale) / 2 - 1 }),
  contenders: {
    async swarf({ holes }, stopwatch) {
      const { evaluateHistory } = await import('../../src-kernel/history/evaluate-history.ts');
      const { Results } = await import('../../src-kernel/history/results.ts');
      const { volumeOf } = await import('../../src-kernel/inspect/measure.ts');
      const scriptWith = (last: number): Parameters<typeof evaluateHistory>[0] => ({
        ops: [
          { id: 'plate', op: 'box', origin: [0, 0, 0], size: [110, 10 * Math.ceil(holes / 10) + 10, THICKNESS] },
          { id: 'cut0', op: 'transform', body: 'plate', translate: [-10, -10, 0] },
          ...Array.from({ length: holes }, (_, i) => [
            {
              id: `drill${i}`,
              op: 'cylinder',
              origin: [10 * (i % 10), 10 * Math.floor(i / 10), -1],
              axis: [0, 0, 1],
              radius: i === holes - 1 ? last : 3,
              height: 2 * THICKNESS,
            },
            { id: `cut${i + 1}`, op: 'subtract', bodies: [`cut${i}`, `drill${i}`] },
          ]).flat(),
        ],
      });
      // Loads the operations, so that the whole evaluation is not charged for that.
      await evaluateHistory({ ops: scriptWith(3).ops.slice(0, 4) });
      const results = new Results();
      const start = performance.now();
      await evaluateHistory(scriptWith(3), { results });
      const middle = performance.now();
      const model = await stopwatch.time(() => evaluateHistory(scriptWith(4), { results }));
      const [wholeSeconds, editSeconds] = [(middle - start) / 1000, (performance.now() - middle) / 1000];
      model.check();
      return { volume: volumeOf((await model.reader([])).body(`cut${holes}`)), wholeSeconds, editSeconds };
    },
  },
  check({ volume, wholeSeconds, editSeconds }, { holes }) {
    const area = 110 * (10 * Math.ceil(holes / 10) + 10) - Math.PI * (9 * (holes - 1) + 16);
    expectNear('the volume', volume, area * THICKNESS, 1e-9);
    const share = editSeconds / wholeSeconds;
    return `${(100 * share).toFixed(1)}% of evaluating it all`;
  },
});
