import type { Picture } from '../../../src-kernel/features/output/picture.ts';
import { boxCenter, boxOfCoordinates } from '../../../src-kernel/math/box.ts';
import type { Vec3 } from '../../../src-kernel/math/vec3.ts';

export interface Piece {
  readonly picture: Picture;
  readonly offset?: Vec3;
}

export const middleOf = ({ triangles }: Picture): Vec3 => boxCenter(boxOfCoordinates(triangles));

/** Many pieces, each moved by its offset, as one picture. */
export function joined(pieces: readonly Piece[]): Picture {
  const gather = (key: keyof Picture): Float32Array => {
    const all = new Float32Array(pieces.reduce((count, { picture }) => count + picture[key].length, 0));
    let at = 0;
    for (const { picture, offset } of pieces)
      picture[key].forEach((value, i) => (all[at++] = value + (offset?.[i % 3] ?? 0)));
    return all;
  };
  return { triangles: gather('triangles'), creases: gather('creases') };
}
