import { z } from 'zod';
import { Body } from '../../../src-kernel/body/body.ts';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { areaOf, volumeOf } from '../../../src-kernel/inspect/measure.ts';
import { groupBy } from '../../../src-kernel/math/collections.ts';
import { measureMesh } from '../../../src-kernel/mesh/measure-mesh.ts';
import { defineQuery } from '../define.ts';

/** The volumes and the areas of some parts, added up. A shape is measured once for all its instances. */
export default defineQuery({
  label: 'Measuring',
  args: z.object({ bodies: z.array(bodyReference) }),
  run({ bodies }, { parts, progress }) {
    const totals = { volume: 0, area: 0 };
    const instances = [
      ...groupBy(
        bodies.flatMap((reference) => parts(reference)),
        ({ shape }) => shape,
      ),
    ];
    instances.forEach(([shape, { length: count }], index) => {
      progress(index / instances.length);
      const { volume, area } =
        shape instanceof Body ? { volume: volumeOf(shape), area: areaOf(shape) } : measureMesh(shape);
      totals.volume += count * volume;
      totals.area += count * area;
    });
    return totals;
  },
});
