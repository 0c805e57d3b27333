/** Which cells of a body hold material. */
import { z } from 'zod';
import type { Body } from '../body/body.ts';
import { chooseCells } from '../boolean/choose-cells.ts';
import type { Compartment } from '../cells/cells.ts';
import { facesAt, regionAt } from '../cells/containment.ts';
import { OUTSIDE, regionsOf } from '../cells/regions.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { entityId, point } from './fields.ts';
import { findEntities } from './references.ts';

/** A point in the cell, or one of its faces and the side of that face on which it lies. */
const cellName = z.union(
  [point, z.object({ face: entityId, side: z.enum(['behind', 'front']).default('behind') })],
  'must be a point in the cell, or {face, side}',
);

export const cellChoice = z.object({
  /** Exactly these hold material, be they cells or voids now. */
  only: z.array(cellName).optional(),
  discard: z.array(cellName).optional(),
  /** Removes the walls between the cells that are kept. */
  merge: z.boolean().optional(),
});

type CellChoice = z.output<typeof cellChoice>;

export function applyCellChoice(body: Body, choice: CellChoice): Body {
  const { only, discard, merge } = choice;
  return only || discard?.length || merge ? chooseCells(body, chooserOf(body, choice), merge) : body;
}

export function chooserOf(body: Body, { only, discard }: CellChoice): (compartment: Compartment) => boolean {
  const [kept, lost] = [only, discard].map(
    (names) => names && new Set(names.flatMap((name) => regionsNamed(body, name))),
  );
  return ({ region, holdsMaterial }) => (kept?.has(region) ?? holdsMaterial) && !lost?.has(region);
}

function regionsNamed(body: Body, name: z.output<typeof cellName>): number[] {
  if ('face' in name) {
    const regions = regionsOf(body)[name.side === 'front' ? 'front' : 'back'];
    const found = findEntities('face', body.faces, name.face).map((face) => regions[body.faces.indexOf(face)]);
    if (found.every((region) => region === OUTSIDE))
      throw new KernelError(`There is no cell on that side of face ${name.face}.`);
    return found;
  }
  if (facesAt(body, name).length) throw new KernelError(`${describePlace(name)} lies on a face, not in a cell.`, name);
  const region = regionAt(body, name);
  if (region === OUTSIDE) throw new KernelError(`${describePlace(name)} lies in no cell.`, name);
  return [region];
}
