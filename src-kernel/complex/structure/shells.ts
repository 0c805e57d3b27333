/** Bookkeeping of regions, their shells and the shells' p-faces. */
import { type Complex, POINT } from '../complex.ts';
import { isIsolated, pFacesIn, shellsIn } from './navigation.ts';
import { append, withdraw } from './rings.ts';
import { NONE, tagged } from './table.ts';

export const isPeripheral = (c: Complex, shell: number): boolean =>
  c.regions.peripheral[c.shells.region[shell]] === shell;

export const isSolid = (c: Complex, region: number): boolean => c.regions.solid[region] === 1;

export function setSolid(c: Complex, region: number, solid: boolean): void {
  c.regions.solid[region] = solid ? 1 : 0;
}

export function addRegion(c: Complex, solid: boolean): number {
  const region = c.regions.add();
  setSolid(c, region, solid);
  return region;
}

function enterRegion(c: Complex, shell: number, region: number): void {
  c.shells.region[shell] = region;
  c.regions.shell[region] = append(c.shells, c.regions.shell[region], shell);
}

function leaveRegion(c: Complex, shell: number): void {
  const region = c.shells.region[shell];
  c.regions.shell[region] = withdraw(c.shells, c.regions.shell[region], shell);
}

export function moveShell(c: Complex, shell: number, region: number): void {
  leaveRegion(c, shell);
  enterRegion(c, shell, region);
}

export function addShell(c: Complex, region: number): number {
  const shell = c.shells.add();
  c.shells.size[shell] = 0;
  enterRegion(c, shell, region);
  return shell;
}

export function removeShell(c: Complex, shell: number): void {
  leaveRegion(c, shell);
  c.shells.remove(shell);
}

export function enterShell(c: Complex, pFace: number, shell: number): void {
  c.pFaces.shell[pFace] = shell;
  c.shells.pFace[shell] = append(c.pFaces, c.shells.pFace[shell], pFace);
  c.shells.size[shell]++;
}

function leaveShell(c: Complex, pFace: number): void {
  const shell = c.pFaces.shell[pFace];
  if (shell === NONE) return;
  c.shells.pFace[shell] = withdraw(c.pFaces, c.shells.pFace[shell], pFace);
  c.shells.size[shell]--;
}

export function movePFace(c: Complex, pFace: number, shell: number): void {
  leaveShell(c, pFace);
  enterShell(c, pFace, shell);
}

/** A p-face for a face's side, a wire or a point. With NONE for `shell`, it is in no shell yet. */
export function addPFace(c: Complex, shell: number, child: number, kind: number): number {
  const pFace = c.pFaces.add();
  c.pFaces.child[pFace] = 4 * child + kind;
  if (shell !== NONE) enterShell(c, pFace, shell);
  return pFace;
}

export function removePFace(c: Complex, pFace: number): void {
  leaveShell(c, pFace);
  c.pFaces.remove(pFace);
}

/** A vertex that has lost its last attachment stays in the shell as a point. */
export function isolateIfBare(c: Complex, vertex: number, shell: number): void {
  if (c.vertices.parent[vertex] !== NONE) return;
  c.vertices.parent[vertex] = tagged(addPFace(c, shell, vertex, POINT));
}

/** A vertex that is about to gain an attachment is no longer a point of its shell. */
export function endIsolation(c: Complex, vertex: number): void {
  if (!isIsolated(c, vertex)) return;
  removePFace(c, tagged(c.vertices.parent[vertex]));
  c.vertices.parent[vertex] = NONE;
}

/** Merges two shells of one region, relabelling the smaller. Returns the one that remains. */
export function mergeShells(c: Complex, a: number, b: number): number {
  if (a === b) return a;
  const [kept, dropped] = c.shells.size[a] >= c.shells.size[b] ? [a, b] : [b, a];
  if (isPeripheral(c, dropped)) c.regions.peripheral[c.shells.region[kept]] = kept;
  for (const pFace of pFacesIn(c, dropped)) movePFace(c, pFace, kept);
  removeShell(c, dropped);
  return kept;
}

/** Hands all of a region's shells to another, and removes it. */
export function absorbRegion(c: Complex, dropped: number, kept: number): void {
  for (const shell of shellsIn(c, dropped)) moveShell(c, shell, kept);
  c.regions.remove(dropped);
  c.islands = undefined;
}
