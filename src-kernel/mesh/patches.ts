import { NONE, triangleOf } from './half-edges.ts';
import type { Mesh } from './mesh.ts';

/** The largest pieces of a mesh that are joined across edges of exactly two triangles. */
export interface Patches {
  readonly count: number;
  readonly patchOf: Int32Array;
  /** 1 where a triangle is wound against its patch's first. */
  readonly flipped: Uint8Array;
  /** Patches like a Möbius strip, which no winding suits. */
  readonly oneSided: ReadonlySet<number>;
}

export function patchesOf(mesh: Mesh): Patches {
  const opposites = mesh.opposites();
  const patchOf = new Int32Array(mesh.triangleCount).fill(NONE);
  const flipped = new Uint8Array(mesh.triangleCount);
  const pending = new Uint32Array(mesh.triangleCount);
  const oneSided = new Set<number>();
  let count = 0;
  for (let seed = 0; seed < patchOf.length; seed++) {
    if (patchOf[seed] !== NONE) continue;
    patchOf[seed] = count;
    pending[0] = seed;
    for (let top = 1; top > 0;) {
      const triangle = pending[--top];
      for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
        const opposite = opposites[h];
        if (opposite === NONE || opposites[opposite] !== h) continue;
        const neighbour = triangleOf(opposite);
        const flip = flipped[triangle] ^ (mesh.from(h) === mesh.from(opposite) ? 1 : 0);
        if (patchOf[neighbour] === NONE) {
          patchOf[neighbour] = count;
          flipped[neighbour] = flip;
          pending[top++] = neighbour;
        } else if (flipped[neighbour] !== flip) oneSided.add(count);
      }
    }
    count++;
  }
  return { count, patchOf, flipped, oneSided };
}
