import { boxContains, diagonal, growBox, type Box } from '../../math/box.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import { LINEAR_TOLERANCE } from '../../math/tolerance.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import type { Surface } from '../surface.ts';
import { fitBranch } from './fit-branch.ts';
import { marchBranch } from './march.ts';
import { sectionOfCone, sectionOfCylinder, sectionOfEqualCylinders, sectionOfPlanes } from './plane-sections.ts';
import { sameSurface } from './same-surface.ts';
import type { ExactSection, Section } from './section.ts';
import { beyondRim, SurfacePair, type Station } from './surface-pair.ts';
import { surveyPair } from './survey.ts';
import { coaxialSection, meridianSection, parallelSection } from './symmetric-sections.ts';
import { Tangencies } from './tangencies.ts';

/** The earlier of two kinds is the one that is walked over, since the distance to the later is the cheaper. */
const KINDS: readonly Surface['kind'][] = [
  'offset',
  'spline',
  'revolution',
  'extrusion',
  'torus',
  'sphere',
  'cone',
  'cylinder',
  'plane',
];

/** What the caller knows of the parts of the surfaces that it needs. */
export interface Interest {
  /** Points known to lie on both surfaces. A tangency at one is given that very point. */
  readonly landmarks?: readonly Vec3[];
  /** A shallow branch is followed, and one that is lost is an error, only if it has a point that matters. */
  readonly matters?: (point: Vec3) => boolean;
}

/**
 * Every branch of the intersection that enters a box; a branch may run on outside it.
 * Where the surfaces coincide, nothing is reported.
 */
export function intersectSurfaces(
  first: Surface,
  second: Surface,
  box: Box,
  tolerance = LINEAR_TOLERANCE,
  interest: Interest = {},
): Section {
  const [a, b] = KINDS.indexOf(first.kind) <= KINDS.indexOf(second.kind) ? [first, second] : [second, first];
  const reach = growBox(box, Math.max(100 * tolerance, 0.01 * diagonal(box)));
  if (sameSurface(a, b, reach, tolerance)) return { branches: [], points: [] };
  const exact = closedForm(a, b, reach, tolerance);
  if (!exact) return trace(new SurfacePair(a, b, reach, tolerance), interest);
  return { branches: exact.arcs.map((arc) => ({ ...arc, tolerance })), points: exact.points ?? [] };
}

function closedForm(a: Surface, b: Surface, box: Box, tolerance: number): ExactSection | undefined {
  if (b.kind === 'plane') {
    if (a.kind === 'plane') return sectionOfPlanes(a, b, box, tolerance);
    if (a.kind === 'cylinder') return parallelSection(a, b, box, tolerance) ?? sectionOfCylinder(b, a, box, tolerance);
  }
  const symmetric = parallelSection(a, b, box, tolerance) ?? coaxialSection(a, b, box, tolerance);
  if (symmetric) return symmetric;
  if (a.kind === 'cylinder' && b.kind === 'cylinder') return sectionOfEqualCylinders(a, b, tolerance);
  if (b.kind !== 'plane') return undefined;
  if (a.kind === 'cone') return sectionOfCone(b, a, box, tolerance);
  return a.kind === 'torus' || a.kind === 'revolution' ? meridianSection(a, b, box, tolerance) : undefined;
}

function trace(pair: SurfacePair, { landmarks = [], matters = () => true }: Interest): Section {
  const { guesses, levelCells } = surveyPair(pair);
  const level = landmarks.filter((point) => pair.stationAt(point).sine < 1e-5);
  const tangencies = new Tangencies(pair, level);
  for (const point of level) tangencies.searchNear(point, pair.blur);
  for (const { center, radius } of levelCells) tangencies.searchNear(center, 2 * radius);
  const { junctions, arcs } = tangencies;

  const runs: Station[][] = [];
  const isTraced = (station: Station): boolean =>
    runs.some((run) => run.some((to, i) => i > 0 && pair.passes(run[i - 1], to, station)));
  for (const seed of seedsFrom(pair, [...guesses, ...tangencies.guesses, ...landmarks], junctions)) {
    // Along an edge where spline faces are meant to be tangent, their surfaces weave through each other.
    const mayBeNoise = pair.isFreeform && seed.sine < 0.03;
    if (isTraced(seed) || (mayBeNoise && !matters(seed.point))) continue;
    const run = marchBranch(pair, seed, junctions);
    if (run.length > 1) runs.push(run);
  }
  const touching = arcs.map((arc) => ({ ...arc, tolerance: pair.tolerance }));
  const fitted = runs.flatMap((run) => {
    const branch = fitBranch(pair, run);
    const lost = branch ? undefined : run.find(({ point }) => matters(point))?.point;
    if (lost) throw new KernelError(`The curve where two surfaces meet is lost near ${describePlace(lost)}.`, lost);
    return branch ?? [];
  });
  return { branches: [...touching, ...fitted], points: junctions };
}

/** The stations that guesses settle on, those where the surfaces cross most cleanly first. */
function seedsFrom(pair: SurfacePair, guesses: readonly Vec3[], junctions: readonly Vec3[]): Station[] {
  // A shallower crossing stays within tolerance of a tangency.
  const leastSine = pair.isFreeform ? Math.min(0.05, 2 * Math.sqrt(pair.tolerance / pair.size)) : 2e-5;
  return guesses
    .flatMap((guess) => pair.settle(guess) ?? [])
    .filter(
      (seed) => seed.sine > leastSine && beyondRim(seed) <= pair.tolerance / 4 && boxContains(pair.box, seed.point),
    )
    .filter(({ point }) => junctions.every((junction) => distance(junction, point) > 2 * pair.blur))
    .sort((a, b) => b.sine - a.sine);
}
