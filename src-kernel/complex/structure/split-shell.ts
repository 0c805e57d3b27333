import type { Complex } from '../complex.ts';
import { enclosesSpace } from './enclosure.ts';
import { verticesOfPFace } from './navigation.ts';
import { pFacesAt } from './p-vertices.ts';
import { race } from './race.ts';
import { addShell, isPeripheral, movePFace } from './shells.ts';
import { NONE, tagged } from './table.ts';

/** A connected piece of a shell: vertices, and tagged p-faces. */
export type Piece = Set<number>;

/** If two vertices of a shell are not connected in it (with the p-face `without` taken away), the piece of one. */
export function partedPiece(c: Complex, shell: number, a: number, b: number, without = NONE): Piece | undefined {
  return race(a, b, (node) =>
    node < NONE
      ? verticesOfPFace(c, tagged(node))
      : pFacesAt(c, node)
          .filter((pFace) => c.pFaces.shell[pFace] === shell && pFace !== without)
          .map(tagged),
  );
}

/** Makes a piece that has come loose a shell of its own. The peripheral shell is the one that encloses the region. */
export function splitShell(c: Complex, shell: number, piece: Piece): number {
  const region = c.shells.region[shell];
  const pFaces = new Set([...piece].filter((node) => node < NONE).map(tagged));
  const loose = addShell(c, region);
  if (isPeripheral(c, shell) && enclosesSpace(c, pFaces)) c.regions.peripheral[region] = loose;
  for (const pFace of pFaces) movePFace(c, pFace, loose);
  c.islands = undefined;
  return loose;
}
