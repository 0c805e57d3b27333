/**
 * The marked non-manifold sweep of Touron, Marcheix and Gueorguieva: mark, subdivide, sweep, validate.
 *
 *     sweepBody(sketch, { origin: 'pad', director: { translate: [0, 0, 10] } });
 *     sweepBody(plan, { origin: 'frame', director, marks: new Map([[core, 1], [room, 0], [corner, 1]]), steps: 2 });
 */
import { Body, type Edge, type Face, type Vertex } from '../body/body.ts';
import { interiorPoint } from '../body/face-contains.ts';
import type { Complex, Entity } from '../complex/complex.ts';
import { findContact } from '../complex/contact/find-contact.ts';
import { Assembly, fillBeside } from '../complex/from-body.ts';
import { bodyOf } from '../complex/to-body.ts';
import { sumOf } from '../math/collections.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { type Progress, stageOf } from '../math/progress.ts';
import { isClearByConstruction } from './clearance.ts';
import { coursesOf, type Director, outsetOf } from './director.ts';
import { dissolved } from './dissolve.ts';
import { checkFolds, isFixed } from './folds.ts';
import type { Course } from './leg.ts';
import { type Cells, type Generator, type Marks, sizeOf, subdivide } from './marks.ts';
import { SweptEntities } from './swept-entities.ts';

export interface SweepOptions {
  /** Starts the ids of what is made: `end(x)` is the image of x, `side(edge)` a wall and `rail(vertex)` an edge. */
  readonly origin: string;
  readonly director: Director;
  /** An entity that is not listed has mark −1. Without any, everything has mark 1. */
  readonly marks?: Marks;
  readonly cells?: Cells;
  readonly steps?: number;
  readonly progress?: Progress;
}

/** The most images that one sweep may make. */
const MAX_IMAGES = 2_000_000;
const MAX_STEPS = 10_000;

export const sweepBody = (body: Body, options: SweepOptions): Body => bodyOf(sweepComplex(body, options));

export function sweepComplex(body: Body, options: SweepOptions): Complex {
  const { origin, director, marks, cells = 'merge', steps = 1, progress } = options;
  const generator = subdivide(body, marks, cells);
  if (sizeOf(generator) === 0) throw new KernelError('Nothing is marked to be swept.');
  if (steps > MAX_STEPS || steps * sizeOf(generator) > MAX_IMAGES)
    throw new KernelError(`The sweep is too large: it may have ${MAX_STEPS} steps and make ${MAX_IMAGES} images.`);
  const movable = cells === 'merge' && generator.joined.size === sizeOf(body) && body.faces.every(isSheet);
  const outset = outsetOf(generator, director);
  const courses = coursesOf(generator, director, outset, steps, movable);
  const gone = disappearing(body, generator, courses, cells, movable);

  const swept = new SweptEntities(origin, generator, gone);
  courses.forEach((course, i) => {
    const legs = [...new Set([course.steps[0], course.steps[steps - 1]])].flat();
    const forwards = checkFolds(generator, legs, isOnePiece(course));
    swept.follow(course, forwards, i === 0 ? '' : 'back-', (step) => progress?.((0.3 * step) / steps));
  });
  if (!isClearByConstruction(body, director, outset)) {
    const old = new Set<Entity>([...body.faces, ...body.edges, ...body.vertices]);
    const contact = findContact(
      looseBody(body, gone, swept),
      (entity) => !old.has(entity),
      stageOf(progress, 0.3, 0.6),
    );
    if (contact)
      throw new KernelError(`The sweep would pass through itself at ${describePlace(contact.place)}.`, contact.place);
  }
  return assemble(body, gone, swept, stageOf(progress, 0.6, 1));
}

const isSheet = (face: Face): boolean => face.material === 'none';
const isOnePiece = ({ closes, steps }: Course): boolean => closes && sumOf(steps, (legs) => legs.length) === 1;

function disappearing(
  body: Body,
  generator: Generator,
  courses: readonly Course[],
  cells: Cells,
  movable: boolean,
): Set<Entity> {
  const [course] = courses;
  if (course.start) {
    if (movable) return new Set(generator.joined);
    throw new KernelError('On a closed path, a marked or solid generator must stand on a side, not at a corner.');
  }
  const isSurrounded = courses.length > 1 || (course.closes && course.steps.length === 1);
  if (cells === 'keep' || !isSurrounded) return new Set();
  const [leg] = course.steps[0];
  const staysPut = (entity: Edge | Vertex): boolean =>
    'point' in entity ? !!leg.fixes?.(entity.point) : isFixed(leg, entity);
  return dissolved(body, generator, isOnePiece(course), staysPut);
}

/** The result's entities, before anything is known of its regions. */
function looseBody(body: Body, gone: ReadonlySet<Entity>, swept: SweptEntities): Body {
  const faces = [...body.faces.filter((face) => !gone.has(face)), ...swept.faces];
  const bounding = new Set(new Body(faces).edges);
  const wires = [...body.wires, ...swept.edges].filter((edge) => !gone.has(edge) && !bounding.has(edge));
  const held = new Set(new Body(faces, wires).vertices);
  return new Body(
    faces,
    wires,
    [...body.points, ...swept.vertices].filter((vertex) => !gone.has(vertex) && !held.has(vertex)),
  );
}

/** Makes every entity by an Euler operator. New regions inherit the material of those that they are cut from. */
function assemble(body: Body, gone: ReadonlySet<Entity>, swept: SweptEntities, progress?: Progress): Complex {
  const remaining = <Kind extends Entity>(entities: readonly Kind[]): Kind[] =>
    entities.filter((entity) => !gone.has(entity));
  const faces = remaining(body.faces);
  const assembly = new Assembly(
    [...faces, ...swept.faces],
    [...remaining(body.edges), ...swept.edges],
    [...remaining(body.vertices), ...swept.vertices],
  );
  assembly.spanFaces(faces);
  assembly.spanFaces(swept.faces, progress);
  const { complex } = assembly;
  for (const { face, front } of swept.filled)
    if (!fillBeside(complex, complex.handleOf(face), front))
      throw new KernelError('The sweep does not enclose the material that it sweeps out.', interiorPoint(face));
  return complex;
}
