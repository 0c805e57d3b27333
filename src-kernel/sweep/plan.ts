/** Everything about a sweep that is settled before an entity is made. */
import type { Body, Edge, Face, Vertex } from '../body/body.ts';
import type { Entity } from '../complex/complex.ts';
import { sumOf } from '../math/collections.ts';
import { KernelError } from '../math/error.ts';
import type { Progress } from '../math/progress.ts';
import { coursesOf, type Director, type Outset, outsetOf } from './director.ts';
import { dissolved } from './dissolve.ts';
import { checkFolds, isFixed } from './folds.ts';
import type { Course } from './leg.ts';
import { type Cells, type Generator, type Marks, sizeOf, subdivide } from './marks.ts';

export interface SweepOptions {
  /** Starts the ids of what is made: `end(x)` is the image of x, `side(edge)` a wall and `rail(vertex)` an edge. */
  readonly origin: string;
  readonly director: Director;
  /** An entity that is not listed has mark −1. Without any, everything has mark 1. */
  readonly marks?: Marks;
  readonly cells?: Cells;
  readonly steps?: number;
  readonly progress?: Progress;
  readonly warn?: (message: string) => void;
}

export interface Plan {
  readonly body: Body;
  readonly options: SweepOptions;
  readonly generator: Generator;
  readonly outset: Outset;
  /** Each course, with whether each face marked 1 moves to its front on it. */
  readonly ways: readonly { readonly course: Course; readonly forwards: ReadonlyMap<Face, boolean> }[];
  /** What disappears of the generator. */
  readonly gone: ReadonlySet<Entity>;
}

/** The most images that one sweep may make. */
const MAX_IMAGES = 2_000_000;
const MAX_STEPS = 10_000;

const isOnePiece = ({ closes, steps }: Course): boolean => closes && sumOf(steps, (legs) => legs.length) === 1;

export function planSweep(body: Body, options: SweepOptions): Plan {
  const { director, marks, cells = 'merge', steps = 1 } = options;
  const generator = subdivide(body, marks, cells);
  if (sizeOf(generator) === 0) throw new KernelError('Nothing is marked to be swept.');
  if (!Number.isInteger(steps) || steps < 1)
    throw new KernelError('The number of steps must be a whole number above 0.');
  if (steps > MAX_STEPS || steps * sizeOf(generator) > MAX_IMAGES)
    throw new KernelError(`The sweep is too large: it may have ${MAX_STEPS} steps and make ${MAX_IMAGES} images.`);
  const movable =
    cells === 'merge' &&
    generator.joined.size === sizeOf(body) &&
    body.faces.every(({ material }) => material === 'none');
  const outset = outsetOf(generator, director);
  const courses = coursesOf(generator, director, outset, steps, movable);
  const ways = courses.map((course) => {
    // The steps between differ from these two only by degree.
    const legs = [...new Set([course.steps[0], course.steps[steps - 1]])].flat();
    return { course, forwards: checkFolds(generator, legs, isOnePiece(course)) };
  });
  return { body, options, generator, outset, ways, gone: disappearing(body, generator, courses, cells, movable) };
}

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
