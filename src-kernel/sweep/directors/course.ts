/** Turns a director's stretches into legs, with the mitres between them and the scale and twist along them. */
import { type Box, boxCorners } from '../../math/box.ts';
import { sumOf } from '../../math/collections.ts';
import { toleranceAt } from '../../math/tolerance.ts';
import {
  compose,
  IDENTITY,
  inverse,
  rotation,
  scaling,
  transformDirection,
  transformPoint,
  transformVector,
  type Transform,
} from '../../math/transform.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import type { Affine, Course, Leg } from '../leg.ts';
import { blend, projection, stationAt } from './affine.ts';
import { fitMotion } from './fit-motion.ts';
import { fittedLeg, slideLeg, taperLeg, turnLeg } from './legs.ts';
import { type Corner, mitreNormal, partsFor, type Stretch, turnAt } from './stretches.ts';

/** How the generator changes in each step: about a centre, and for the twist about an axis through it. */
export interface Shaping {
  readonly center: Vec3;
  readonly axis: Vec3;
  readonly scale: number;
  /** In radians. */
  readonly twist: number;
}

/** The scale and twist after some steps, which need not be whole. */
function shapeAt({ center, axis, scale, twist }: Shaping, step: number, share: number): Transform {
  const factor = scale ** step * (1 + (scale - 1) * share);
  const grown = factor === 1 ? IDENTITY : scaling(factor, center);
  return twist === 0 ? grown : compose(rotation(center, axis, twist * (step + share)), grown);
}

/** A stretch as one step meets it. Its mitres are given as the generator sees them, and are undefined where none is. */
interface Passage {
  readonly stretch: Stretch;
  /** The motion of all earlier steps, which carries the director along too. */
  readonly carried: Transform;
  rigidAt(share: number): Transform;
  shapeAt(share: number): Transform;
  readonly mitres: readonly (Affine | undefined)[];
}

function legOf(passage: Passage, shaping: Shaping, box: Box, twist: number): Leg {
  const { stretch, carried, mitres } = passage;
  const poseAt = (share: number): Transform => compose(passage.rigidAt(share), passage.shapeAt(share));
  const mapAt = (share: number): Affine => {
    if (!mitres[0] && !mitres[1]) return poseAt(share);
    const shear = blend(mitres[0] ?? IDENTITY, mitres[1] ?? IDENTITY, share);
    return compose(passage.rigidAt(share), compose(shear, passage.shapeAt(share)));
  };
  if (stretch.offset && twist === 0) {
    if (shaping.scale !== 1) return taperLeg(poseAt(0), mapAt(0), mapAt(1));
    return slideLeg(poseAt(0), mapAt(0), mapAt(1), transformVector(carried, stretch.offset));
  }
  if (stretch.turn && twist === 0 && shaping.scale === 1 && !mitres[0] && !mitres[1]) {
    const { origin, direction } = stretch.turn.axis;
    const axis = { origin: transformPoint(carried, origin), direction: transformDirection(carried, direction) };
    return turnLeg(poseAt(0), axis, stretch.turn.angle);
  }
  return fittedLeg(fitMotion(mapAt, stretch.breaks ?? [0, 1], stretch.parts + partsFor(twist), box), mapAt, poseAt);
}

/** The flattening into a corner's mitre, as a generator that has come there by `rigid` sees it. */
function mitreAt(corner: Corner | undefined, direction: 'before' | 'after', rigid: Transform): Affine | undefined {
  if (!corner) return undefined;
  return compose(inverse(rigid), compose(projection(corner.point, mitreNormal(corner), corner[direction]), rigid));
}

/** `box` holds the generator. `first` is where the first step starts from. */
export function courseAlong(
  stretches: readonly Stretch[],
  shaping: Shaping,
  steps: number,
  box: Box,
  first = IDENTITY,
): Course {
  const starts = [IDENTITY];
  for (const { motion, corner } of stretches) {
    const reached = compose(motion(1), starts[starts.length - 1]);
    starts.push(corner ? compose(turnAt(corner), reached) : reached);
  }
  const total = sumOf(stretches, (stretch) => stretch.length);
  const cornerBefore = (i: number): Corner | undefined => stretches.at(i - 1)?.corner;
  const legs: Leg[][] = [];
  let reached = first;
  for (let step = 0; step < steps; step++) {
    const carried = reached;
    let travelled = 0;
    legs.push(
      stretches.map((stretch, i) => {
        const [from, part] = [travelled / total, stretch.length / total];
        travelled += stretch.length;
        const passage: Passage = {
          stretch,
          carried,
          rigidAt: (share) => compose(carried, compose(stretch.motion(share), starts[i])),
          shapeAt: (share) => shapeAt(shaping, step, from + share * part),
          mitres: [
            mitreAt(cornerBefore(i), 'after', starts[i]),
            mitreAt(stretch.corner, 'before', compose(stretch.motion(1), starts[i])),
          ],
        };
        return { ...legOf(passage, shaping, box, shaping.twist * part), name: stretch.name };
      }),
    );
    reached = compose(carried, starts[stretches.length]);
  }
  const last = compose(reached, shapeAt(shaping, steps, 0));
  const closes = boxCorners(box).every(
    (p) => distance(transformPoint(last, p), transformPoint(first, p)) <= toleranceAt(p),
  );
  const start = mitreAt(cornerBefore(0), 'after', IDENTITY) ?? first;
  return { steps: legs, closes, start: start === IDENTITY ? undefined : stationAt(start) };
}
