/**
 * Faces spanned on edges that exist. The paper gives a new face one circuit; here it may have hole loops too, which
 * counts as bridging each to the first with a wire (MEC or MEKS) and taking the bridge out afterwards (KEML).
 */
import type { Face } from '../../body/body.ts';
import { interiorPoint } from '../../body/face-contains.ts';
import { KernelError } from '../../math/error.ts';
import { type Complex, INFINITE_REGION, WIRE } from '../complex.ts';
import { editAttachments } from '../structure/corners.ts';
import { regionAt } from '../structure/enclosure.ts';
import { type Boundary, linkFace, unlinkFace } from '../structure/link-face.ts';
import {
  childOf,
  edgeOf,
  isIsolated,
  isLone,
  loopsIn,
  otherEnd,
  pEdgesIn,
  regionOf,
  sidesAcross,
  sidesOf,
  startVertexOf,
} from '../structure/navigation.ts';
import { addPVertex, joinFans } from '../structure/p-vertices.ts';
import { race } from '../structure/race.ts';
import { requireNew, requireRow } from '../structure/records.ts';
import {
  absorbRegion,
  addPFace,
  endIsolation,
  enterShell,
  isolateIfBare,
  isPeripheral,
  isSolid,
  mergeShells,
  removePFace,
  setSolid,
} from '../structure/shells.ts';
import { splitRegion } from '../structure/split-region.ts';
import { partedPiece, splitShell } from '../structure/split-shell.ts';
import { NONE, tagged } from '../structure/table.ts';
import { shellAt } from './edges.ts';

/** MFKC: a face that fills a cycle and closes no region. Returns the face. */
export const makeFaceKillCycle = (c: Complex, shape: Face, boundary: Boundary): number =>
  makeFace(c, shape, boundary, false);

/** MFR: a face that closes a region, which is solid if the one that it is cut from is. Returns the face. */
export const makeFaceRegion = (c: Complex, shape: Face, boundary: Boundary): number =>
  makeFace(c, shape, boundary, true);

/** MFKC or MFR: whichever applies, unless `closes` demands one. */
export function makeFace(c: Complex, shape: Face, boundary: Boundary, closes?: boolean): number {
  requireNew(c, shape);
  const { face, wires, shells } = linkFace(c, shape, boundary);
  const refuse = (reason: string): never => {
    unlinkFace(c, face);
    for (const wire of wires) c.edges.parent[childOf(c, wire)] = tagged(wire);
    throw new KernelError(reason, interiorPoint(shape));
  };
  const region = shells.size > 0 ? c.shells.region[[...shells][0]] : regionAmong(c, shape, boundary.points);
  for (const vertex of boundary.points) shells.add(shellAt(c, vertex, region));
  if ([...shells].some((shell) => shell === NONE || c.shells.region[shell] !== region))
    refuse('The face would pass through another face.');
  const [front, back] = sidesOf(c, face);
  const parted = hasFreeEdge(c, face) ? undefined : race(front, back, (side) => sidesAcross(c, side));
  if (closes !== undefined && closes !== (parted !== undefined))
    refuse(closes ? 'The face closes no region.' : 'The face would close a region.');

  const shell = [...shells].reduce((merged, other) => mergeShells(c, merged, other));
  for (const wire of wires) removePFace(c, wire);
  for (const side of [front, back]) enterShell(c, side, shell);
  attachCorners(c, face, boundary.points);
  c.cycles += boundary.circuits.length + boundary.points.length - shells.size;
  if (parted) splitRegion(c, parted.has(front) ? front : back, parted);
  else c.cycles--;
  return face;
}

const hasFreeEdge = (c: Complex, face: number): boolean =>
  pEdgesIn(c, face).some((pEdge) => c.pEdges.radial[pEdge] === pEdge && !isLone(c, pEdge));

/** The region of a face that has no edge to tell it by. */
function regionAmong(c: Complex, shape: Face, points: readonly number[]): number {
  const isolated = points.find((vertex) => isIsolated(c, vertex));
  return isolated === undefined ? regionAt(c, interiorPoint(shape)) : regionOf(c, tagged(c.vertices.parent[isolated]));
}

function attachCorners(c: Complex, face: number, points: readonly number[]): void {
  const waiting = [...points];
  for (const pEdge of pEdgesIn(c, face)) {
    if (!isLone(c, pEdge)) joinFans(c, c.pEdges.child[pEdge], otherEnd(c.pEdges.child[c.pEdges.previous[pEdge]]));
    else {
      const [vertex] = waiting.splice(-1);
      endIsolation(c, vertex);
      addPVertex(c, vertex, tagged(pEdge));
    }
  }
}

export function separatesRegions(c: Complex, face: number): boolean {
  requireRow(c.faces, face, 'face');
  return regionOf(c, c.faces.front[face]) !== regionOf(c, c.faces.back[face]);
}

/** KFMC: removes a face that has one region on both sides. Edges that only it used become wires. */
export function killFaceMakeCycle(c: Complex, face: number): void {
  if (separatesRegions(c, face))
    throw new KernelError('The face separates two regions.', interiorPoint(c.faceShapes[face]));
  c.cycles++;
  removeFace(c, face);
}

/** KFR: removes a face between two regions. They become one, which is solid if both were. */
export function killFaceRegion(c: Complex, face: number): void {
  if (!separatesRegions(c, face))
    throw new KernelError('The face has one region on both sides.', interiorPoint(c.faceShapes[face]));
  // A region seen through its peripheral shell lies inside the other one, or beside it.
  const [kept, dropped] = sidesOf(c, face)
    .map((side) => c.pFaces.shell[side])
    .sort((a, b) => Number(isPeripheral(c, a)) - Number(isPeripheral(c, b)));
  const [region, inner] = [c.shells.region[kept], c.shells.region[dropped]];
  setSolid(c, region, region !== INFINITE_REGION && isSolid(c, region) && isSolid(c, inner));
  absorbRegion(c, inner, region);
  mergeShells(c, kept, dropped);
  removeFace(c, face);
}

/** Removes a face whose sides are in one shell. */
function removeFace(c: Complex, face: number): void {
  const shell = c.pFaces.shell[c.faces.front[face]];
  const pEdges = pEdgesIn(c, face);
  const edges = new Set(pEdges.filter((pEdge) => !isLone(c, pEdge)).map((pEdge) => edgeOf(c, pEdge)));
  const vertices = pEdges.map((pEdge) => startVertexOf(c, pEdge));
  const anchors = loopsIn(c, face).map((loop) => startVertexOf(c, c.loops.pEdge[loop]));
  editAttachments(c, vertices, (attachments) => {
    pEdges.forEach((pEdge, i) => attachments.remove(vertices[i], tagged(pEdge)));
    unlinkFace(c, face);
    for (const edge of edges)
      if (c.edges.parent[edge] === NONE) c.edges.parent[edge] = tagged(addPFace(c, shell, edge, WIRE));
  });
  for (const vertex of anchors) isolateIfBare(c, vertex, shell);
  c.cycles -= anchors.length - separateLoops(c, c.shells.region[shell], anchors);
}

/** Gives each connected piece among a lost face's loops its own shell. Returns the number of pieces. */
function separateLoops(c: Complex, region: number, anchors: readonly number[]): number {
  const pieces: number[] = [];
  for (const anchor of anchors) {
    const shell = shellAt(c, anchor, region);
    const earlier = pieces.find((other) => shellAt(c, other, region) === shell);
    const loose = earlier === undefined ? undefined : partedPiece(c, shell, anchor, earlier);
    if (loose) splitShell(c, shell, loose);
    if (loose || earlier === undefined) pieces.push(anchor);
  }
  return pieces.length;
}
