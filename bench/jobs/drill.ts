import { cuttingJob, type Cutter } from '../cutting.ts';

/** A plate with a field of holes: most are cut in one operation, and the last hundred one by one. */
export default cuttingJob('Drill a plate', (scale) => {
  const count = Math.round(500 * scale);
  const columns = Math.ceil(Math.sqrt(count));
  const side = 10 * (columns + 1);
  const cutters = Array.from({ length: count }, (_, i): Cutter => ({
    base: [10 + 10 * (i % columns), 10 + 10 * Math.floor(i / columns), -5],
    axis: 'z',
    radius: 3,
    height: 20,
  }));
  const inTurn = Math.min(100, count >> 2);
  return {
    size: [side, side, 10],
    steps: [cutters.slice(inTurn), ...cutters.slice(0, inTurn).map((cutter) => [cutter])],
    volume: 10 * side * side - count * 90 * Math.PI,
  };
});
