import { groupBy } from '../../math/collections.ts';
import type { Progress } from '../../math/progress.ts';
import type { Finding } from '../feature.ts';
import { removedVolumes, type RemovedVolume } from '../removed-volumes.ts';
import { fitStock, type Stock } from '../stock.ts';
import { flood } from '../survey/joints.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';
import { findBlends } from './blends.ts';
import { cutsAmong, flatsAmong, voidOf } from './cuts.ts';
import { freeFormsAmong } from './free-forms.ts';
import { describeHole, findBores } from './holes.ts';
import type { Cutting } from './prisms.ts';
import { describeProtrusion, findProtrusions, type Protrusion } from './protrusions.ts';
import { findChamfers, findFillets } from './trims.ts';

export interface Recognition {
  readonly stock: Stock;
  readonly removed: ReadonlyMap<SkinFace, RemovedVolume>;
  readonly protrusions: ReadonlyMap<Finding, Protrusion>;
  /** Every face that is not the stock's is in exactly one. */
  readonly findings: readonly Finding[];
}

/** Sets the protrusions aside, takes the rest from its stock, and lets the surest recognisers claim faces first. */
export function recognise(skin: Skin, progress?: Progress): Recognition {
  const bores = findBores(skin);
  const blends = findBlends(skin);
  const drilled = new Set(bores.flatMap(({ faces }) => faces));
  const standing = findProtrusions(skin, drilled);
  const aside = new Set([...standing, ...bores].flatMap(({ faces }) => faces));
  const base = skin.faces.filter((face) => !aside.has(face));
  const stock = fitStock(skin, base);
  const removed = removedVolumes(skin, stock);
  const islands = groupBy(standing, ({ host }) => host);
  const islandsOn = (face: SkinFace): SkinFace[] =>
    islands.get(face)?.flatMap(({ faces }) => flood(skin, faces, ({ other }) => drilled.has(other))) ?? [];
  const cutting: Cutting = { skin, stock, blends, islandsOn };

  const free = new Set(skin.faces);
  for (const face of stock.faces) free.delete(face);
  const findings: Finding[] = [];
  const claim = (finding: Finding): Finding => {
    const own = { ...finding, faces: finding.faces.filter((face) => free.delete(face)) };
    if (own.faces.length) findings.push(own);
    progress?.(1 - free.size / skin.faces.length, 'Naming the volumes');
    return own;
  };

  for (const bore of bores) claim(describeHole(cutting, bore));
  const innermostFirst = standing.toSorted((a, b) => a.faces.length - b.faces.length);
  const protrusions = new Map(innermostFirst.map((each) => [claim(describeProtrusion(skin, each, blends)), each]));
  for (const [volume, faces] of groupBy([...free], (face) => removed.get(face))) {
    if (volume?.isEnclosed && faces.length === volume.faceCount) claim(voidOf(cutting, faces));
    else cutsAmong(cutting, faces).forEach(claim);
  }
  findFillets(skin, [...free], blends).forEach(claim);
  findChamfers(skin, [...free]).forEach(claim);
  flatsAmong(cutting, [...free]).forEach(claim);
  freeFormsAmong(cutting, free).forEach(claim);
  return { stock, removed, protrusions, findings };
}
