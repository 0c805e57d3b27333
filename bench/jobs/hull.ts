import type { Vec3 } from '../../src-kernel/math/vec3.ts';
import { defineJob, expectNear } from '../job.ts';
import { loadManifold } from '../peers/wasm.ts';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Spread evenly over the unit sphere, with every other one moved inside it. */
function cloud(count: number): Vec3[] {
  return Array.from({ length: count }, (_, i) => {
    const z = (2 * i + 1) / count - 1;
    const [reach, across] = [i % 2 ? 0.9 : 1, Math.sqrt(1 - z * z)];
    return [reach * across * Math.cos(GOLDEN_ANGLE * i), reach * across * Math.sin(GOLDEN_ANGLE * i), reach * z];
  });
}

export default defineJob<number, number>({
  label: 'Convex hull',
  prepare: ({ scale }) => Math.round(10_000 * scale),
  contenders: {
    async swarf(count, stopwatch) {
      const { convexHull } = await import('../../src-kernel/features/polyhedra/convex-hull.ts');
      const { volumeOf } = await import('../../src-kernel/features/polyhedra/pseudo-polyhedron.ts');
      const points = cloud(count);
      return volumeOf(await stopwatch.time(() => convexHull({ points, polygons: [], tolerance: 1e-9 })));
    },
    async 'manifold-3d'(count, stopwatch) {
      const { Manifold } = await loadManifold();
      const points = cloud(count) as [number, number, number][];
      return (await stopwatch.time(() => Manifold.hull(points))).volume();
    },
  },
  check(volume, count) {
    expectNear('the volume', volume, (4 * Math.PI) / 3, 100 / count);
    return `${count} points`;
  },
});
