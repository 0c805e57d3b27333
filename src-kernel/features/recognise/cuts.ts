/** Finds the cutters that left some faces. */
import { minBy } from '../../math/collections.ts';
import type { Finding } from '../feature.ts';
import { isAligned } from '../survey/directions.ts';
import { clusters } from '../survey/joints.ts';
import type { SkinFace } from '../survey/skin.ts';
import { SQUARE_CLOSURES } from '../tools/trace-outline.ts';
import { cavitiesIn, reachesBehind, type Cavity } from './cavities.ts';
import { namePrism } from './name-prism.ts';
import { cutterOf, fitPrism, type Cutting, type Prism } from './prisms.ts';
import { crossingChannels, prismsByFloor } from './shared-faces.ts';
import { fitTurned } from './turned.ts';

/** A box has four edges along an axis, so more flats than that in a row are one profile and not a chamfer each. */
const LEAST_PROFILE_FLATS = 5;

function findingOf(cutting: Cutting, prism: Prism): Finding {
  const faces = [...prism.walls, ...prism.floors];
  return { type: namePrism(cutting, prism), sign: -1, faces, tools: [cutterOf(cutting, prism)], dimensions: {} };
}

/** The faces are those of one removed volume. */
export function cutsAmong(cutting: Cutting, faces: readonly SkinFace[]): Finding[] {
  const hollow = faces.filter((face) => cutting.blends.get(face)?.sign !== -1);
  const cavities = cavitiesIn(cutting, hollow);
  const flats = cavities.flatMap(({ faces, whole }) => (whole && faces.length === 1 && faces[0].plane ? faces : []));
  const profiles = clusters(cutting.skin, flats, () => true).flatMap(
    (run) => (run.length >= LEAST_PROFILE_FLATS && fitPrism(cutting, run, ['extend'])) || [],
  );
  return [
    ...profiles.map((prism): Finding => ({ ...findingOf(cutting, prism), type: 'contour' })),
    ...cavities.flatMap((cavity) => cutsOf(cutting, cavity)),
  ];
}

function cutsOf(cutting: Cutting, cavity: Cavity): Finding[] {
  const { faces, planes, whole } = cavity;
  const turned = fitTurned(cutting, faces, ['extend', 'bridge']);
  if (turned) return [turned];
  const channels = reachesBehind(cutting, cavity, cavity) ? crossingChannels(cutting, faces) : undefined;
  // Two walls are more likely a notch whose cutter stopped short than all that is left of a passage.
  const isNotch = planes.length === 2;
  const single = (): Prism | undefined =>
    whole ?? fitPrism(cutting, faces, [...(isNotch ? SQUARE_CLOSURES : []), 'bridge', 'chord']);
  const prisms = channels ?? [single() ?? prismsByFloor(cutting, faces)].flat();
  return prisms.map((prism) => findingOf(cutting, prism));
}

/** Cuts that clear only what is straight in front of their faces, because the part is in the way beside them. */
export function flatsAmong(cutting: Cutting, faces: readonly SkinFace[]): Finding[] {
  return clusters(cutting.skin, faces, ({ kind }) => kind !== 'convex').flatMap((cluster) => {
    const turned = fitTurned(cutting, cluster, SQUARE_CLOSURES);
    if (turned) return turned;
    const isSquareCut = cluster.every(({ plane }) => !plane || isAligned(cutting.stock.frame, plane.normal));
    const prism = isSquareCut && fitPrism(cutting, cluster, SQUARE_CLOSURES);
    return prism ? findingOf(cutting, prism) : [];
  });
}

/** A hollow that is shut in. With its lid off it may be a pocket, whose prism makes it again. */
export function voidOf(cutting: Cutting, faces: readonly SkinFace[]): Finding {
  const lid = minBy(faces, ({ plane, area }) => (plane ? -area : 0));
  const prism = fitPrism(
    cutting,
    faces.filter((face) => face !== lid),
    ['extend'],
  );
  return { type: 'void', sign: -1, faces, tools: prism ? [prism.tool] : [], dimensions: {} };
}
