/**
 * The rest of the paper's validation. A sweep that crosses something is made in pieces that do not cross themselves,
 * one for each leg or else for each leg and entity. The pieces are merged with the body, and the cuts are healed.
 */
import { Body, type Face } from '../body/body.ts';
import { wholeId } from '../body/identity.ts';
import { partition } from '../boolean/booleans.ts';
import type { Entity } from '../complex/complex.ts';
import { type Contact, findContact } from '../complex/contact/find-contact.ts';
import { deleteFaces } from '../complex/edits/faces.ts';
import { bodyOf } from '../complex/to-body.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { stageOf } from '../math/progress.ts';
import { IDENTITY } from '../math/transform.ts';
import type { Vec3 } from '../math/vec3.ts';
import { assemble, entitiesWhere, looseBody, NO_ENTITIES } from './assemble.ts';
import { draftOf } from './director.ts';
import { stationAt } from './directors/affine.ts';
import type { Leg, Station } from './leg.ts';
import { subdivide } from './marks.ts';
import { type Naming, namingFor } from './naming.ts';
import type { Plan } from './plan.ts';
import { SweptEntities } from './swept-entities.ts';

/** More pieces than this would take too long to merge. */
const MAX_PIECES = 500;

/** One leg by itself, which names what it makes as the whole sweep would. */
interface Stage {
  readonly start: Station;
  readonly leg: Leg;
  readonly name: Naming;
  readonly forwards: ReadonlyMap<Face, boolean>;
  readonly endsStep: boolean;
  /** Whether the whole sweep has no face where this stage starts, and where it ends. */
  readonly isCutAt: Readonly<Record<'start' | 'end', (face: Face) => boolean>>;
}

function refusal(place: Vec3, reason = ''): KernelError {
  return new KernelError(
    `The sweep would pass through itself at ${describePlace(place)}.${reason && ` ${reason}`}`,
    place,
  );
}

export function sweepThroughCrossings(plan: Plan, staying: Body, contact: Contact): Body {
  const { origin, progress, warn } = plan.options;
  if (contact.entities[0] === contact.entities[1]) throw refusal(contact.place);
  const cuts = new Set<string>();
  const pieces = stagesOf(plan).flatMap((stage) => [...piecesOf(plan, stage, cuts), ...imagesOf(plan, stage)]);
  if (pieces.length > MAX_PIECES) throw refusal(contact.place, 'It has too many parts to be divided where they cross.');
  let merged: Body;
  try {
    merged = partition(
      [staying, ...pieces].filter(({ isEmpty }) => !isEmpty),
      { origin, progress: stageOf(progress, 0.6, 1) },
    );
  } catch (error) {
    throw error instanceof KernelError ? refusal(contact.place, error.message) : error;
  }
  warn?.(`The sweep meets itself or its body at ${describePlace(contact.place)}, and is divided where it does.`);
  const healed = merged.faces.filter(({ id, material }) => material === 'both' && cuts.has(wholeId(id)));
  return healed.length > 0 ? deleteFaces(merged, healed, false) : merged;
}

function stagesOf({ ways, gone, options }: Plan): Stage[] {
  return ways.flatMap(({ course, forwards }, way) => {
    const whole = namingFor(options.origin, way);
    const legs = course.steps.flatMap((all, step) =>
      all.map((leg, i) => ({ leg, step, endsStep: i === all.length - 1 })),
    );
    const idAtEnd = ({ leg, step, endsStep }: (typeof legs)[number], entity: Entity): string =>
      whole(endsStep ? 'end' : 'joint', entity, step, leg);
    const isOpenAtFirst = (face: Face): boolean => gone.has(face) && (course.closes || !course.start);
    return legs.map((current, i): Stage => {
      const before = i > 0 ? legs[i - 1] : undefined;
      const name: Naming = (role, entity) => {
        if (role === 'start') return before ? idAtEnd(before, entity) : whole(role, entity, 0);
        return role === 'end' ? idAtEnd(current, entity) : whole(role, entity, current.step, current.leg);
      };
      const comesRound = course.closes && i === legs.length - 1;
      const isCutAt = {
        start: before ? () => !before.endsStep : isOpenAtFirst,
        end: comesRound ? isOpenAtFirst : () => !current.endsStep,
      };
      return { ...current, start: before?.leg.end ?? course.start ?? stationAt(IDENTITY), name, forwards, isCutAt };
    });
  });
}

/** What the entities marked 1 sweep out in one stage. Adds to `cuts` the faces that only bound a piece. */
function piecesOf({ generator, options }: Plan, stage: Stage, cuts: Set<string>): Body[] {
  const joined = looseBody(entitiesWhere(generator, (entity) => generator.joined.has(entity)));
  if (joined.isEmpty) return [];
  const walled = new Set(generator.walled);
  for (const face of joined.faces)
    for (const role of ['start', 'end'] as const)
      if (stage.isCutAt[role](face)) cuts.add(wholeId(stage.name(role, face, 0)));
  for (const edge of joined.edges) if (!walled.has(edge)) cuts.add(wholeId(stage.name('side', edge, 0)));

  const sweepPart = (part: Body): Body | Contact => {
    const own = subdivide(part, undefined, options.cells ?? 'merge');
    const swept = new SweptEntities(own, own.joined);
    const forwards = new Map(own.filled.map((face) => [face, stage.forwards.get(face) ?? true]));
    swept.follow({ steps: [[stage.leg]], start: stage.start, closes: false }, forwards, stage.name);
    return findContact(looseBody(swept), () => true) ?? bodyOf(assemble(NO_ENTITIES, swept));
  };
  const whole = sweepPart(joined);
  if (whole instanceof Body) return [whole];
  // Offsets that cross leave slivers of what should be gone, so they are no pieces of a shape.
  if (draftOf(options.director) !== 0) throw refusal(whole.place);
  const { faces, wires, points } = joined;
  return [
    ...faces.map((face) => new Body([face])),
    ...wires.map((wire) => new Body([], [wire])),
    ...points.map((point) => new Body([], [], [point])),
  ].map((part) => {
    const piece = sweepPart(part);
    if (piece instanceof Body) return piece;
    throw refusal(piece.place);
  });
}

/** At the end of a step, the images of the entities marked 0, with those of their boundaries. */
function imagesOf({ generator }: Plan, { leg, name, endsStep }: Stage): Body[] {
  if (!endsStep) return [];
  const imaged = looseBody(entitiesWhere(generator, (entity) => !generator.joined.has(entity)));
  const own = { ...subdivide(imaged, undefined, 'keep'), filled: [], walled: [], railed: [] };
  const swept = new SweptEntities(own, own.joined);
  swept.follow({ steps: [[leg]], closes: false }, new Map(), name);
  return [looseBody(swept)];
}
