import { cellsOf, voidsOf, type Compartment } from '../../../src-kernel/cells/cells.ts';
import { cellChoice, chooserOf } from '../../../src-kernel/history/cell-fields.ts';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { compartmentVolume } from '../../../src-kernel/inspect/measure.ts';
import { minBy } from '../../../src-kernel/math/collections.ts';
import { defineQuery } from '../define.ts';

/** By a face that has never been split, where there is one: that id outlasts the most edits. */
function nameOf({ walls }: Compartment): { face: string; side: 'behind' | 'front' } {
  const { face, behind } = minBy(walls, (wall) => wall.face.id.split('~').length) ?? walls[0];
  return { face: face.id, side: behind ? 'behind' : 'front' };
}

/** A body's cells, then its voids, and which of them a choice leaves holding material. */
export default defineQuery({
  label: 'Finding cells',
  args: cellChoice.extend({ body: bodyReference }),
  run(args, context) {
    const body = context.body(args.body);
    const isKept = chooserOf(body, args);
    return [...cellsOf(body), ...voidsOf(body)].map((compartment) => ({
      name: nameOf(compartment),
      isVoid: !compartment.holdsMaterial,
      isKept: isKept(compartment),
      volume: compartmentVolume(compartment),
      faces: compartment.walls.map(({ face }) => face.id),
      edges: [...new Set(compartment.walls.flatMap(({ face }) => face.uses.map(({ edge }) => edge.id)))],
    }));
  },
});
