import type { Progress } from '../math/progress.ts';
import { evidenceFor, fadesOut } from './evidence.ts';
import { fitSeed, grow, seedOf, type Candidate, type Round } from './grow.ts';
import { partitionOf, type Partition, type Region } from './regions.ts';
import { pairsAround, patchesAround, smoothComponent } from './seeds.ts';
import { FREEDOMS, type ShapeKind } from './shape.ts';
import type { Survey } from './survey.ts';

/** Where two kinds explain the same triangles, the earlier is meant: a cone's two rims also lie on a sphere. */
const CURVED_KINDS: readonly ShapeKind[] = ['cylinder', 'cone', 'sphere', 'torus'];
const KINDS: readonly ShapeKind[] = ['plane', ...CURVED_KINDS];
/** A region that has been in this many patches which fitted nothing is not made a seed itself. */
const PATIENCE = 6;

/** Says whether a candidate with only slight evidence is to be believed. */
export type Backing = (candidate: Candidate) => boolean;

/** Merges regions that lie on one shape. Candidates from all over the mesh compete, and the largest go first. */
export function mergeRegions(
  survey: Survey,
  partition: Partition,
  tolerance: number,
  backing?: Backing,
  progress?: Progress,
): Partition {
  const round: Round = { survey, partition, tolerance, taken: new Uint8Array(partition.regions.length) };
  const isBelieved = (candidate: Candidate): boolean => {
    const evidence = evidenceFor(round, candidate);
    return evidence === 'ample' || (evidence === 'slight' && backing !== undefined && backing(candidate));
  };
  const candidates = [
    ...extensions(round, true),
    ...discoveries(round, isBelieved, progress),
    ...(backing ? pairings(round, isBelieved) : []),
  ];
  return accept(round, candidates);
}

/** Lets the curved regions take in what lies on them, and looks for nothing new. */
export function extendRegions(survey: Survey, partition: Partition, tolerance: number): Partition {
  const round: Round = { survey, partition, tolerance, taken: new Uint8Array(partition.regions.length) };
  return accept(round, extensions(round, false));
}

function accept(round: Round, candidates: Candidate[]): Partition {
  const { survey, partition } = round;

  const merged: Region[] = [];
  for (const candidate of candidates.sort(byMerit)) {
    if (candidate.members.some((member) => round.taken[member])) continue;
    for (const member of candidate.members) round.taken[member] = 1;
    merged.push(candidate);
  }
  if (merged.length === 0) return partition;
  return partitionOf(survey, [...merged, ...partition.regions.filter((_, i) => !round.taken[i])]);
}

const byMerit = (a: Candidate, b: Candidate): number =>
  b.members.length - a.members.length || a.slack - b.slack || KINDS.indexOf(a.shape.kind) - KINDS.indexOf(b.shape.kind);

/** Curved regions take in what lies on them as they stand, and flat ones join their coplanar neighbours. */
function extensions(round: Round, joinsFlats: boolean): Candidate[] {
  const { regions } = round.partition;
  const covered = { flat: new Uint8Array(regions.length), curved: new Uint8Array(regions.length) };
  const candidates: Candidate[] = [];
  regions.forEach((region, i) => {
    const isFlat = region.shape.kind === 'plane';
    const cover = isFlat ? covered.flat : covered.curved;
    if (cover[i] || (isFlat && !joinsFlats)) return;
    const candidate = grow(round, { ...region, members: [i], slack: isFlat ? round.tolerance : region.slack }, !isFlat);
    if (candidate.members.length === 1) return;
    for (const member of candidate.members) cover[member] = 1;
    if (!isFlat || !fadesOut(round, candidate)) candidates.push(candidate);
  });
  return candidates;
}

function discoveries(round: Round, isBelieved: Backing, progress: Progress | undefined): Candidate[] {
  const count = round.partition.regions.length;
  const doubts = new Uint8ClampedArray(count);
  const seen = new Uint8Array(count);
  const candidates: Candidate[] = [];
  const tryPatch = (members: readonly number[], doubt: number): Candidate | undefined => {
    const candidate = bestFor(round, members, isBelieved);
    for (const member of candidate?.members ?? members) doubts[member] += candidate ? PATIENCE : doubt;
    if (candidate && !fadesOut(round, candidate)) candidates.push(candidate);
    return candidate;
  };
  for (let start = 0; start < count; start++) {
    if (start % 256 === 0) progress?.(start / count);
    if (!seen[start]) {
      const component = smoothComponent(round, start);
      for (const member of component) seen[member] = 1;
      if (component.length > 1) tryPatch(component, 0);
    }
    if (doubts[start] >= PATIENCE) continue;
    // A strip of a torus may pass for a cylinder, so a find does not excuse the patches that reach beyond it.
    let explained = new Set<number>();
    for (const patch of patchesAround(round, start)) {
      if (patch.every((member) => explained.has(member))) continue;
      const found = tryPatch(patch, count > THOROUGH_UP_TO ? 1 : 0);
      if (found && found.members.length > explained.size) explained = new Set(found.members);
    }
  }
  return candidates;
}

/** Up to this many regions, every one that is still unexplained is tried as a seed. */
const THOROUGH_UP_TO = 2000;

function pairings(round: Round, isBelieved: Backing): Candidate[] {
  return round.partition.regions.flatMap((_, start) =>
    pairsAround(round, start, 2).flatMap((pair) =>
      pair[0] < pair[1] ? (bestFor(round, pair, isBelieved, 0) ?? []) : [],
    ),
  );
}

/** The shape that, fitted to a patch with `spare` more vertices than it has freedoms, spreads farthest. */
function bestFor(round: Round, members: readonly number[], isBelieved: Backing, spare = 2): Candidate | undefined {
  const seed = seedOf(round, members);
  let best: Candidate | undefined;
  for (const kind of CURVED_KINDS) {
    if (seed.vertices.length < FREEDOMS[kind].length + spare) continue;
    const fitted = fitSeed(round, seed, kind);
    const candidate = fitted && grow(round, fitted);
    if (candidate && candidate.members.length > (best?.members.length ?? 0) && isBelieved(candidate)) best = candidate;
  }
  return best && simplest(round, best, isBelieved);
}

/** A small patch may have given a poor guess at a simpler kind that the whole region would show. */
function simplest(round: Round, candidate: Candidate, isBelieved: Backing): Candidate | undefined {
  const seed = seedOf(round, candidate.members);
  for (const kind of KINDS.slice(0, KINDS.indexOf(candidate.shape.kind))) {
    const simpler = fitSeed(round, seed, kind);
    if (simpler) return isBelieved(simpler) ? simpler : undefined;
  }
  return candidate;
}
