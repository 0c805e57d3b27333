import { interiorPoint } from '../../body/face-contains.ts';
import { BoxTree } from '../../math/box-tree.ts';
import { boxOfPoints } from '../../math/box.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Complex } from '../complex.ts';
import { Enclosure, enclosesSpace } from './enclosure.ts';
import { edgeOfEnd, faceOf, mateOf, middleOf, pointOf, sidesAcross, verticesOfPFace } from './navigation.ts';
import { pFacesAt, pFacesOfPVertex, pVerticesOf } from './p-vertices.ts';
import { flood } from './race.ts';
import { addRegion, addShell, isPeripheral, isSolid, movePFace, moveShell } from './shells.ts';
import { NONE, tagged } from './table.ts';

/**
 * A new face has parted its shell's sides into two edge-connected sets, of which `parted` is one and holds `side`.
 * Makes a region of the space that one of them encloses, with all that lies in it.
 */
export function splitRegion(c: Complex, side: number, parted: Set<number>): number {
  const shell = c.pFaces.shell[side];
  const outer = c.shells.region[shell];
  const walls = enclosesSpace(c, parted) ? parted : flood([mateOf(c, side)], (pFace) => sidesAcross(c, pFace));
  const enclosure = new Enclosure(c, walls);
  const islands = islandsInside(c, shell, enclosure);
  const attached = attachedInside(c, shell, walls, enclosure);

  const region = addRegion(c, isSolid(c, outer));
  const peripheral = addShell(c, region);
  c.regions.peripheral[region] = peripheral;
  for (const pFace of walls) movePFace(c, pFace, peripheral);
  for (const pFace of attached) movePFace(c, pFace, peripheral);
  for (const island of islands) moveShell(c, island, region);
  return region;
}

/** The wires and faces of the shell that are inside the walls and touch them only at vertices. */
function attachedInside(c: Complex, shell: number, walls: Set<number>, enclosure: Enclosure): Set<number> {
  const corners = new Set<number>();
  for (const wall of walls) for (const vertex of verticesOfPFace(c, wall)) corners.add(vertex);
  const inShell = (pFace: number): boolean => c.pFaces.shell[pFace] === shell;
  const seeds: number[] = [];
  for (const vertex of corners) {
    if (c.pVertices.next[c.vertices.parent[vertex]] === NONE) continue;
    for (const pVertex of pVerticesOf(c, vertex)) {
      const pFaces = pFacesOfPVertex(c, pVertex).filter(inShell);
      if (pFaces.length === 0 || pFaces.some((pFace) => walls.has(pFace))) continue;
      if (enclosure.contains(pointNear(c, pVertex))) seeds.push(...pFaces);
    }
  }
  return flood(seeds, (pFace) => [
    ...sidesAcross(c, pFace),
    ...verticesOfPFace(c, pFace).flatMap((vertex) => (corners.has(vertex) ? [] : pFacesAt(c, vertex).filter(inShell))),
  ]);
}

/** A point of what a p-vertex holds, away from the vertex. */
function pointNear(c: Complex, pVertex: number): Vec3 {
  const attachment = c.pVertices.parent[pVertex];
  if (attachment > NONE) return middleOf(c, edgeOfEnd(attachment));
  return interiorPoint(c.faceShapes[faceOf(c, tagged(attachment))]);
}

/** The other void shells of a shell's region that the enclosure holds. */
function islandsInside(c: Complex, shell: number, enclosure: Enclosure): number[] {
  const region = c.shells.region[shell];
  if (c.shells.next[shell] === shell) return [];
  c.islands ??= indexIslands(c);
  const { shells, vertices, tree } = c.islands;
  const isOther = (island: number): boolean =>
    island !== shell && c.shells.has(island) && c.shells.region[island] === region && !isPeripheral(c, island);
  return tree
    .overlapping(enclosure.box)
    .filter((i) => isOther(shells[i]) && enclosure.contains(pointOf(c, vertices[i])))
    .map((i) => shells[i]);
}

function indexIslands(c: Complex): NonNullable<Complex['islands']> {
  const shells = c.shells.all().filter((shell) => !isPeripheral(c, shell));
  const vertices = shells.map((shell) => verticesOfPFace(c, c.shells.pFace[shell])[0]);
  return { shells, vertices, tree: new BoxTree(vertices.map((vertex) => boxOfPoints([pointOf(c, vertex)]))) };
}
