import { Body, type Face } from '../body/body.ts';
import { memoize } from '../math/memo.ts';
import { OUTSIDE, regionsOf } from './regions.ts';

/** A bounded region. With material it is a cell, and without it a void. */
export interface Compartment {
  readonly region: number;
  readonly holdsMaterial: boolean;
  /** The faces that part it from other regions, and whether it lies behind each. */
  readonly walls: readonly { readonly face: Face; readonly behind: boolean }[];
}

/** The bounded regions, in the order of their numbers, which start at 1. */
export const compartmentsOf = memoize((body: Body): readonly Compartment[] => {
  const { count, front, back } = regionsOf(body);
  const all = Array.from({ length: count }, (_, region) => ({
    region,
    holdsMaterial: false,
    walls: new Array<Compartment['walls'][number]>(),
  }));
  body.faces.forEach((face, i) => {
    if (front[i] === back[i]) return;
    all[front[i]].walls.push({ face, behind: false });
    all[back[i]].walls.push({ face, behind: true });
    if (face.material !== 'none') all[back[i]].holdsMaterial = true;
    if (face.material === 'both') all[front[i]].holdsMaterial = true;
  });
  return all.slice(1);
});

export const cellsOf = (body: Body): Compartment[] => compartmentsOf(body).filter((each) => each.holdsMaterial);
export const voidsOf = (body: Body): Compartment[] => compartmentsOf(body).filter((each) => !each.holdsMaterial);

/** The compartment alone, as a solid whose normals point out of it. */
export function solidOf({ walls }: Compartment): Body {
  return new Body(walls.map(({ face, behind }) => withMaterial(face, behind, !behind)));
}

/** The same faces, with material in exactly the bounded regions that `holdsMaterial` picks. */
export function fillRegions(body: Body, holdsMaterial: (region: number) => boolean): Body {
  const { front, back } = regionsOf(body);
  const holds = (region: number): boolean => region !== OUTSIDE && holdsMaterial(region);
  return new Body(
    body.faces.map((face, i) => withMaterial(face, holds(back[i]), holds(front[i]))),
    body.wires,
    body.points,
  );
}

/** The face itself where nothing changes. With material only in front, it is turned over. */
export function withMaterial(face: Face, behind: boolean, inFront: boolean): Face {
  if (inFront && !behind) return { ...face, reversed: !face.reversed, material: 'behind' };
  const material = inFront ? 'both' : behind ? 'behind' : 'none';
  return material === face.material ? face : { ...face, material };
}
