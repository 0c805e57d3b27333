import { integrate } from '../../src-kernel/math/quadrature.ts';
import { cuttingJob, type Cutter } from '../cutting.ts';

const [BORE, PORT, PITCH, SIDE] = [4, 2.5, 10, 20];

/** A bar with a bore along it and ports across it, each of which meets the bore in two curves that must be traced. */
export default cuttingJob('Cross-drill a manifold', (scale) => {
  const count = Math.round(100 * scale);
  const length = PITCH * (count + 1);
  const bore: Cutter = { base: [-1, SIDE / 2, SIDE / 2], axis: 'x', radius: BORE, height: length + 2 };
  const ports = Array.from({ length: count }, (_, i): Cutter => ({
    base: [PITCH * (i + 1), SIDE / 2, -1],
    axis: 'z',
    radius: PORT,
    height: SIDE + 2,
  }));
  const slice = (angle: number): number =>
    8 * (PORT * Math.cos(angle)) ** 2 * Math.sqrt(BORE ** 2 - (PORT * Math.sin(angle)) ** 2);
  const crossing = integrate(slice, [0, Math.PI / 4, Math.PI / 2]);
  return {
    size: [length, SIDE, SIDE],
    steps: [[bore], ports],
    volume: length * (SIDE ** 2 - Math.PI * BORE ** 2) - count * (Math.PI * PORT ** 2 * SIDE - crossing),
  };
});
