/** Blends: strips that stand in for the edge at which their two neighbours would have met. */
import { edgeLength } from '../../body/entities.ts';
import { normalCurvature } from '../../geometry/curvature.ts';
import { minBy, sumOf } from '../../math/collections.ts';
import { cross, dot, normalize, sub, type Vec3 } from '../../math/vec3.ts';
import { roundSurfaceOf } from '../survey/directions.ts';
import { flood, jointsOf, type Joint } from '../survey/joints.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';
import { meridianOf, wallSection } from '../tools/sections.ts';

export interface Blend {
  /** A round takes material off an outside edge (-1), and a fillet puts some in an inside one (1). */
  readonly sign: 1 | -1;
  readonly radius: number;
  /** Where it springs from its two neighbours. A patch at a corner has none. */
  readonly rails?: readonly [Joint, Joint];
}

/** A strip that turns by more is the round end of something. */
const MOST_TURN = 0.85 * Math.PI;
const LEAST_TURN = 0.05;
/** A spline's curvature is true to about this share. */
const SAME_RADIUS = 0.03;
/** A chamfer or free-form fillet is narrow beside the part. */
export const WIDEST_TRIM = 0.08;

export function findBlends(skin: Skin): Map<SkinFace, Blend> {
  const blends = new Map<SkinFace, Blend>();
  for (const face of skin.faces) {
    const blend = rolledBlend(skin, face);
    if (blend) blends.set(face, blend);
  }
  // A hollow between two rounds is a groove, and they are its edges.
  for (const [face, { sign, radius, rails }] of blends) {
    const isRound = (rail?: Blend): boolean => rail?.sign === -sign && rail.radius < radius;
    if (sign > 0 && rails?.every(({ other }) => isRound(blends.get(other)))) blends.delete(face);
  }
  // Corners and free-form stretches carry on the blend that runs into them.
  const spread = (seed: SkinFace, { sign, radius, rails }: Blend): void => {
    const carriesOn = ({ other, kind }: Joint): boolean => {
      if (kind !== 'smooth' || blends.has(other) || other.plane || other.surface.kind === 'cylinder') return false;
      const smooth = jointsOf(skin, other).filter((joint) => joint.kind === 'smooth');
      return !rails?.some((rail) => rail.other === other) && widthOf(skin, other) < 2 * radius && smooth.length > 1;
    };
    for (const face of flood(skin, [seed], carriesOn).slice(1)) blends.set(face, { sign, radius });
  };
  for (const [face, blend] of [...blends]) spread(face, blend);
  for (const face of skin.faces) {
    const blend = !blends.has(face) && splineBlend(skin, face);
    if (!blend) continue;
    const known = [...blends.values()].find(({ radius }) => Math.abs(radius / blend.radius - 1) < SAME_RADIUS);
    blends.set(face, { ...blend, radius: known?.radius ?? blend.radius });
    spread(face, blends.get(face)!);
  }
  return blends;
}

/** A cylinder or torus that is tangent to its neighbours along both sides. */
function rolledBlend(skin: Skin, face: SkinFace): Blend | undefined {
  const { surface, reversed } = face;
  if (surface.kind !== 'cylinder' && surface.kind !== 'torus') return undefined;
  const rails = railsOf(jointsOf(skin, face).filter((joint) => joint.kind === 'smooth' && runsAlong(face, joint)));
  const isTorus = surface.kind === 'torus';
  const turn = Math.abs((isTorus ? meridianOf : wallSection)(surface.frame, face).sweep);
  if (!rails || turn < LEAST_TURN || turn > MOST_TURN) return undefined;
  return { sign: reversed ? 1 : -1, radius: isTorus ? surface.minorRadius : surface.radius, rails };
}

/** A narrow spline that is tangent to all its neighbours, with the radius that it has at its longest side. */
function splineBlend(skin: Skin, face: SkinFace): Blend | undefined {
  const joints = jointsOf(skin, face);
  if (face.surface.kind !== 'spline' || joints.length < 2 || joints.some(({ kind }) => kind !== 'smooth'))
    return undefined;
  const { point, normal, direction } = minBy(joints, ({ edge }) => -edgeLength(edge))!;
  const bend = normalCurvature(face.surface, face.surface.invert(point), normalize(cross(normal, direction)));
  const width = widthOf(skin, face);
  const turn = width * Math.abs(bend);
  if (width > WIDEST_TRIM * skin.size || turn < 10 * LEAST_TURN || turn > MOST_TURN) return undefined;
  return { sign: bend > 0 === face.reversed ? -1 : 1, radius: Number((1 / Math.abs(bend)).toPrecision(3)) };
}

/** Of a strip that is much longer than it is wide. */
const widthOf = (skin: Skin, face: SkinFace): number =>
  (2 * face.area) / sumOf(jointsOf(skin, face), ({ edge }) => edgeLength(edge));

/** The way that a straight or turned strip runs at a point. */
export function spineAt(face: SkinFace, { point, direction }: Joint): Vec3 {
  const frame = roundSurfaceOf(face)?.frame;
  if (!frame) return direction;
  return face.surface.kind === 'cylinder' ? frame.z : normalize(cross(frame.z, sub(point, frame.origin)));
}

export const runsAlong = (face: SkinFace, joint: Joint): boolean =>
  Math.abs(dot(spineAt(face, joint), joint.direction)) > 0.999;

export const isTurned = ({ surface }: SkinFace): boolean => surface.kind === 'torus' || surface.kind === 'cone';

/** The longest joint, and the longest on the strip's other side. */
export function railsOf(joints: readonly Joint[]): [Joint, Joint] | undefined {
  const [first, ...rest] = joints.toSorted((a, b) => edgeLength(b.edge) - edgeLength(a.edge));
  const wayOf = ({ edge: { curve }, direction, point }: Joint): Vec3 =>
    curve.kind === 'circle' ? cross(sub(point, curve.frame.origin), direction) : direction;
  const second = rest.find((joint) => dot(wayOf(joint), wayOf(first)) < 0);
  return second && [first, second];
}
