import { Body, type Edge, type Face, type Vertex } from '../body/body.ts';
import { compartmentsOf, fillRegions, solidOf, type Compartment } from '../cells/cells.ts';
import { KernelError } from '../math/error.ts';
import { fuseFaces } from './fuse-faces.ts';
import { joinEdges } from './join-edges.ts';
import type { Meeting } from './merge/merged-set.ts';

/**
 * The body with material in exactly the chosen compartments, which may have been voids. Faces that are left with
 * none go, and with `merge` so do the walls between chosen cells. Sheets that never had material stay.
 */
export function chooseCells(body: Body, isChosen: (compartment: Compartment) => boolean, merge = false): Body {
  const chosen = new Set(
    compartmentsOf(body)
      .filter(isChosen)
      .map(({ region }) => region),
  );
  if (!chosen.size) throw new KernelError('Nothing is left: no cell is kept.');
  const { faces } = fillRegions(body, (region) => chosen.has(region));
  const isIdle = ({ material }: Face, i: number): boolean =>
    material === 'both' ? merge : material === 'none' && body.faces[i].material !== 'none';
  return withoutFaces(new Body(faces, body.wires, body.points), new Set(faces.filter(isIdle)));
}

/** One cell as a solid of its own, without the edges that only its neighbours needed. */
export function cellBody(body: Body, cell: Compartment): Body {
  const own = new Set(cell.walls.map(({ face }) => face));
  const others = body.faces.filter((face) => !own.has(face));
  return withoutFaces(new Body([...solidOf(cell).faces, ...others]), new Set(others));
}

/** Tidies up where the dropped faces met those that stay. */
function withoutFaces({ faces, wires, points }: Body, dropped: ReadonlySet<Face>): Body {
  const { edges, vertices } = new Body([...dropped]);
  const meeting: Meeting = {
    sharedEdges: new Map<Edge, [boolean, boolean]>(edges.map((edge) => [edge, [false, false]])),
    sharedVertices: new Map<Vertex, { wasLone: boolean }>(vertices.map((vertex) => [vertex, { wasLone: false }])),
  };
  const kept = faces.filter((face) => !dropped.has(face)).map((face) => ({ face, operand: 0 as const }));
  const tidy = joinEdges(fuseFaces(kept, meeting), wires, meeting);
  return new Body(tidy.faces, tidy.wires, points);
}
