import { groupBy } from '../../math/collections.ts';
import type { Progress } from '../../math/progress.ts';
import type { Finding } from '../feature.ts';
import { removedVolumes, type RemovedVolume } from '../removed-volumes.ts';
import { fitStock, type Stock } from '../stock.ts';
import { clusters, jointsOf } from '../survey/joints.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';
import { findBlends, findChamfers, findFillets } from './blends.ts';
import { cavitiesIn } from './cavities.ts';
import { describeHole, findBores } from './holes.ts';
import { namePrism } from './name-prism.ts';
import { cutterOf, fitPrism, type Cutting, type Prism } from './prisms.ts';
import { describeProtrusion, findProtrusions, type Protrusion } from './protrusions.ts';
import { crossingChannels, prismsByFloor } from './shared-faces.ts';
import { fitTurned } from './turned.ts';

export interface Recognition {
  readonly stock: Stock;
  readonly removed: ReadonlyMap<SkinFace, RemovedVolume>;
  readonly protrusions: ReadonlyMap<Finding, Protrusion>;
  /** Every face that is not the stock's is in exactly one. */
  readonly findings: readonly Finding[];
}

/** Two slots that cross have more faces than this. */
const MOST_SIMPLE_FACES = 5;

export function recognise(skin: Skin, progress?: Progress): Recognition {
  const bores = findBores(skin);
  const blends = findBlends(skin);
  const standing = findProtrusions(skin, new Set(bores.flatMap(({ faces }) => faces)));
  const joined = new Set([...standing, ...bores].flatMap(({ faces }) => faces));
  const stock = fitStock(
    skin,
    skin.faces.filter((face) => !joined.has(face)),
  );
  const removed = removedVolumes(skin, stock);
  const islands = groupBy(standing, ({ host }) => host);
  const cutting: Cutting = {
    skin,
    stock,
    blends,
    islandsOn: (face) => islands.get(face)?.flatMap(({ faces }) => faces) ?? [],
  };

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
  const hollow = [...free].filter((face) => blends.get(face)?.sign !== -1);
  for (const faces of groupBy(hollow, (face) => removed.get(face)).values()) cutsAmong(cutting, faces).forEach(claim);
  findFillets(skin, [...free], blends).forEach(claim);
  findChamfers(skin, [...free]).forEach(claim);
  for (const faces of clusters(skin, free, () => true)) {
    const enclosed = faces.every((face) => jointsOf(skin, face).every(({ other }) => faces.includes(other)));
    const type =
      enclosed && removed.get(faces[0])?.solid.polygons.every(({ source }) => source >= 0) ? 'void' : 'depression';
    claim({ type, sign: -1, faces, tools: [], dimensions: {} });
  }
  return { stock, removed, protrusions, findings };
}

function cutsAmong(cutting: Cutting, faces: readonly SkinFace[]): Finding[] {
  const found = (prism: Prism): Finding => ({
    type: namePrism(cutting, prism),
    sign: -1,
    faces: [...prism.walls, ...prism.floors],
    tools: [cutterOf(cutting, prism)],
    dimensions: {},
  });
  return cavitiesIn(cutting, faces).flatMap(({ faces, whole }) => {
    const turned = fitTurned(cutting, faces);
    if (turned) return [turned];
    const channels = faces.length > MOST_SIMPLE_FACES && crossingChannels(cutting, faces);
    if (channels) return channels.map(found);
    const prism = whole ?? fitPrism(cutting, faces, ['bridge', 'chord']);
    return (prism ? [prism] : prismsByFloor(cutting, faces)).map(found);
  });
}
