import { defineJob, expectNear } from '../job.ts';

interface Plate {
  readonly columns: number;
  readonly rows: number;
}

const [PITCH, THICKNESS, POCKET, DEPTH] = [10, 8, 6, 5];

export default defineJob<Plate, { terms: number; volume: number }>({
  label: 'Convex series',
  prepare({ scale }) {
    const rows = 10 * Math.max(1, Math.round(Math.log2(scale) + 0.5));
    return { rows, columns: Math.round((200 * scale) / rows) };
  },
  contenders: {
    async swarf({ columns, rows }, stopwatch) {
      const { makeBox } = await import('../../src-kernel/body/primitives.ts');
      const { transformBody } = await import('../../src-kernel/body/transform-body.ts');
      const { subtract } = await import('../../src-kernel/boolean/booleans.ts');
      const { convexSeries } = await import('../../src-kernel/features/extract-features.ts');
      const { rotation } = await import('../../src-kernel/math/transform.ts');
      const pockets = Array.from({ length: columns * rows }, (_, i) =>
        makeBox(
          `pocket${i}`,
          [PITCH * (i % columns) + 2, PITCH * Math.floor(i / columns) + 2, THICKNESS - DEPTH],
          [POCKET, POCKET, THICKNESS],
        ),
      );
      const plate = subtract([makeBox('plate', [0, 0, 0], [PITCH * columns, PITCH * rows, THICKNESS]), ...pockets], {
        origin: 'cut',
      });
      const tilted = transformBody(plate, rotation([0, 0, 0], [1, 2, 3], 0.7));
      const terms = await stopwatch.time(() => convexSeries(tilted));
      return { terms: terms.length, volume: terms.reduce((sum, { sign, volume }) => sum + sign * volume, 0) };
    },
  },
  check({ terms, volume }, { columns, rows }) {
    expectNear('the number of terms', terms, columns * rows + 1, 0);
    expectNear('the volume', volume, columns * rows * (PITCH ** 2 * THICKNESS - POCKET ** 2 * DEPTH), 1e-9);
    return `a tilted plate with ${columns * rows} pockets`;
  },
});
