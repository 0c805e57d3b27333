import type { Coedge } from '../body/loops.ts';
import { planeThrough, pointsAlong } from '../complex/samples.ts';
import { boxCenter, boxOfPoints, growBox, type Box } from '../math/box.ts';
import { KernelError } from '../math/error.ts';
import type { Frame } from '../math/frame.ts';
import { radians, TAU } from '../math/scalar.ts';
import { ANGULAR_TOLERANCE, LINEAR_TOLERANCE } from '../math/tolerance.ts';
import { transformPoint } from '../math/transform.ts';
import { dot, length, negate, normalize, scale, sub, Z_AXIS, type Vec3 } from '../math/vec3.ts';
import { courseAlong, type Shaping } from './directors/course.ts';
import { draftCourse } from './directors/draft.ts';
import { screw, slide, startOfPath, type Stretch, stretchesAlong, turn } from './directors/stretches.ts';
import type { Course } from './leg.ts';
import type { Generator } from './marks.ts';
import { pointsOf } from './posture.ts';

interface AboutAxis {
  readonly origin: Vec3;
  readonly axis: Vec3;
}

/** Angles are in degrees. */
export type Director = (
  | {
      readonly translate: Vec3;
      /** How far the walls lean in over the faces marked 1; outward if negative. */
      readonly draft?: number;
    }
  | { readonly rotate: AboutAxis & { readonly degrees: number } }
  | { readonly helix: AboutAxis & { readonly pitch: number; readonly turns: number; readonly leftHanded?: boolean } }
  | { readonly path: readonly Coedge[] }
) & {
  /** Also sweeps as far the opposite way. Not for a path. */
  readonly bothWays?: boolean;
  /** The size of each step's last image, as a multiple of its first. */
  readonly scale?: number;
  /** The right-handed turn about the way of travel, in each step. */
  readonly twist?: number;
  /** Of the scale and twist. Unless given: the start of a path, or else the middle of what is marked. */
  readonly center?: Vec3;
};

/** Where the generator lies, and which way it sets out. */
export interface Outset {
  readonly box: Box;
  readonly center: Vec3;
  /** Its plane, if it has one. The normal is on the side to which it moves. */
  readonly plane: Frame | undefined;
  readonly heading: Vec3;
}

const MAX_TURNS = 500;

function axisOf({ origin, axis }: AboutAxis): { origin: Vec3; direction: Vec3 } {
  if (!(length(axis) > 0)) throw new KernelError('The axis has no length.', origin);
  return { origin, direction: normalize(axis) };
}

/** `reach` multiplies the way travelled, and turns it back if negative. */
function stretchesOf(director: Director, reach: number): Stretch[] {
  if ('translate' in director) {
    if (!(length(director.translate) > 10 * LINEAR_TOLERANCE)) throw new KernelError('The sweep has no length.');
    return [slide(scale(director.translate, reach))];
  }
  if ('rotate' in director) {
    const angle = radians(director.rotate.degrees);
    if (!(Math.abs(angle) > 1e3 * ANGULAR_TOLERANCE)) throw new KernelError('The sweep turns through no angle.');
    return [turn(axisOf(director.rotate), reach * angle)];
  }
  if ('helix' in director) {
    const { pitch, turns, leftHanded } = director.helix;
    if (!(turns > 0 && turns <= MAX_TURNS))
      throw new KernelError(`A helix has more than 0 and at most ${MAX_TURNS} turns.`);
    if (pitch === 0) throw new KernelError('A helix needs a pitch.');
    const angle = TAU * turns * Math.sign(pitch) * (leftHanded ? -1 : 1);
    return [screw(axisOf(director.helix), reach * angle, reach * pitch * turns)];
  }
  if (director.path.length === 0) throw new KernelError('The path is empty.');
  if (director.bothWays) throw new KernelError('A sweep along a path cannot go both ways.');
  return stretchesAlong(director.path);
}

/** The edges of an imported face may stray from its plane by their own tolerance. */
function planeOfFaces({ faces, edges, vertices }: Generator): Frame | undefined {
  const plane = faces.at(0)?.surface;
  if (plane?.kind !== 'plane' || faces.some(({ surface }) => surface.kind !== 'plane')) return undefined;
  const isNear = (point: Vec3, tolerance: number): boolean => plane.distanceTo(point) <= 2 * tolerance;
  const holdsEdges = edges.every((edge) => pointsAlong(edge).every((point) => isNear(point, edge.tolerance)));
  return holdsEdges && vertices.every(({ point, tolerance }) => isNear(point, tolerance)) ? plane.frame : undefined;
}

export function outsetOf(generator: Generator, director: Director): Outset {
  const points = pointsOf(generator);
  const box = boxOfPoints(points);
  const center =
    director.center ?? ('path' in director && director.path.length ? startOfPath(director.path) : boxCenter(box));
  const heading = normalize(sub(transformPoint(stretchesOf(director, 1)[0].motion(1e-7), center), center));
  const plane = planeThrough(points, heading) ?? planeOfFaces(generator);
  const facing = plane && dot(plane.z, heading) < 0 ? { ...plane, y: negate(plane.y), z: negate(plane.z) } : plane;
  return { box, center, plane: facing, heading };
}

export const isShaped = (director: Director): boolean => (director.scale ?? 1) !== 1 || (director.twist ?? 0) !== 0;
export const draftOf = (director: Director): number => ('translate' in director ? radians(director.draft ?? 0) : 0);

/**
 * One course, or one each way. Where the generator is free to move (`movable`), a plain sweep both ways is a single
 * course that starts behind it, and so has unbroken walls.
 */
export function coursesOf(
  generator: Generator,
  director: Director,
  outset: Outset,
  steps: number,
  movable: boolean,
): Course[] {
  requireSound(director, steps);
  const ways = director.bothWays ? [1, -1] : [1];
  if ('translate' in director && draftOf(director) !== 0)
    return ways.map((way) =>
      draftCourse(generator, outset.plane, scale(director.translate, way), draftOf(director), steps),
    );
  const box = growBox(outset.box, 1);
  const axis = outset.plane?.z ?? (length(outset.heading) > 0 ? outset.heading : Z_AXIS);
  const shaping = (way: number): Shaping => ({
    center: outset.center,
    axis: scale(axis, way),
    scale: director.scale ?? 1,
    twist: way * radians(director.twist ?? 0),
  });
  if (director.bothWays && movable && steps === 1 && !isShaped(director)) {
    const whole = courseAlong(stretchesOf(director, 2), shaping(1), 1, box);
    const behind = stretchesOf(director, -1)[0].motion(1);
    return [whole.closes ? whole : courseAlong(stretchesOf(director, 2), shaping(1), 1, box, behind)];
  }
  return ways.map((way) => courseAlong(stretchesOf(director, way), shaping(way), steps, box));
}

function requireSound(director: Director, steps: number): void {
  if (!((director.scale ?? 1) > 0)) throw new KernelError('The scale must be more than 0.');
  if (Math.abs(director.twist ?? 0) > 360 * MAX_TURNS)
    throw new KernelError(`The twist is at most ${MAX_TURNS} turns.`);
  if (Math.abs(draftOf(director)) >= radians(89)) throw new KernelError('The draft must be less than 89 degrees.');
  if (draftOf(director) !== 0 && isShaped(director))
    throw new KernelError('A draft cannot be combined with a scale or twist.');
  if ('rotate' in director && Math.abs(director.rotate.degrees) * steps * (director.bothWays ? 2 : 1) > 360 + 1e-9)
    throw new KernelError(
      'The sweep would pass through itself: it turns more than 360 degrees in all.',
      director.rotate.origin,
    );
}
