/** Fillets and chamfers: strips that stand in for the edge at which their two neighbours would have met. */
import { edgeLength } from '../../body/entities.ts';
import { minBy, sumOf } from '../../math/collections.ts';
import { directionToLocal, makeFrame, type Frame } from '../../math/frame.ts';
import { TAU } from '../../math/scalar.ts';
import { add2, distance2, scale2, type Vec2 } from '../../math/vec2.ts';
import { addScaled, along, angleBetween, cross, dot, normalize, reject, sub, type Vec3 } from '../../math/vec3.ts';
import type { Finding } from '../feature.ts';
import { isParallel, rangeOf, roundSurfaceOf, turnCovered } from '../survey/directions.ts';
import { clusters, jointsOf, type Joint } from '../survey/joints.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';
import { backwards, line, meeting, outlineArea, type Outline } from '../tools/outline.ts';
import { inMeridian, meridianOf, wallSection } from '../tools/sections.ts';
import { toolVolume, type Tool } from '../tools/tool.ts';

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
/** A chamfer is narrow beside the part. */
const WIDEST_CHAMFER = 0.08;

export function findBlends(skin: Skin): Map<SkinFace, Blend> {
  const blends = new Map<SkinFace, Blend>();
  for (const face of skin.faces) {
    const { surface, reversed } = face.face;
    if (surface.kind !== 'cylinder' && surface.kind !== 'torus') continue;
    const rails = railsOf(jointsOf(skin, face).filter((joint) => joint.kind === 'smooth' && runsAlong(face, joint)));
    const radius = surface.kind === 'torus' ? surface.minorRadius : surface.radius;
    if (!rails) continue;
    const turn = angleBetween(...(rails.map((rail) => inSection(face, rail, rail.normal)) as [Vec3, Vec3]));
    const section = surface.kind === 'torus' ? meridianOf(surface.frame, face) : wallSection(surface.frame, face);
    if (turn > LEAST_TURN && Math.abs(section.sweep) < MOST_TURN)
      blends.set(face, { sign: reversed ? 1 : -1, radius, rails });
  }
  // Corners and free-form stretches carry on the blend that runs into them.
  for (const [face, { sign, radius }] of blends) {
    for (const { other, kind } of jointsOf(skin, face)) {
      if (kind !== 'smooth' || blends.has(other) || other.plane || other.face.surface.kind === 'cylinder') continue;
      const joints = jointsOf(skin, other);
      const width = (2 * other.area) / sumOf(joints, ({ edge }) => edgeLength(edge));
      const isRail = blends.get(face)?.rails?.some((rail) => rail.other === other);
      if (!isRail && width < 2 * radius && joints.filter((joint) => joint.kind === 'smooth').length > 1) {
        blends.set(other, { sign, radius });
      }
    }
  }
  return blends;
}

/** The way that a straight or turned strip runs at a point. */
function spineAt(face: SkinFace, { point, direction }: Joint): Vec3 {
  const frame = roundSurfaceOf(face)?.frame;
  if (!frame) return direction;
  return face.face.surface.kind === 'cylinder' ? frame.z : normalize(cross(frame.z, sub(point, frame.origin)));
}

const runsAlong = (face: SkinFace, joint: Joint): boolean =>
  Math.abs(dot(spineAt(face, joint), joint.direction)) > 0.999;

const isTurned = ({ face: { surface } }: SkinFace): boolean => surface.kind === 'torus' || surface.kind === 'cone';

/** A direction at a rail, in terms that are the same all along the strip. */
function inSection(face: SkinFace, { point }: Joint, direction: Vec3): Vec3 {
  if (!isTurned(face)) return direction;
  const { origin, z } = roundSurfaceOf(face)!.frame;
  return [dot(direction, normalize(reject(sub(point, origin), z))), dot(direction, z), 0];
}

/** The longest joint, and the longest on the strip's other side. */
function railsOf(joints: readonly Joint[]): [Joint, Joint] | undefined {
  const [first, ...rest] = joints.toSorted((a, b) => edgeLength(b.edge) - edgeLength(a.edge));
  const wayOf = ({ edge: { curve }, direction, point }: Joint): Vec3 =>
    curve.kind === 'circle' ? cross(sub(point, curve.frame.origin), direction) : direction;
  const second = rest.find((joint) => dot(wayOf(joint), wayOf(first)) < 0);
  return second && [first, second];
}

/** The wedge between a strip and its neighbours, all the way along or round it. */
function wedgeOf(face: SkinFace, rails: readonly [Joint, Joint]): Tool | undefined {
  const turned = isTurned(face);
  const axis = turned ? roundSurfaceOf(face)!.frame.z : spineAt(face, rails[0]);
  const [low, high] = rangeOf(face.points, (point) => along(point, rails[0].point, axis));
  const frame: Frame = turned
    ? roundSurfaceOf(face)!.frame
    : makeFrame(addScaled(rails[0].point, axis, low), axis, rails[0].otherNormal);
  const strip = turned ? meridianOf(frame, face) : wallSection(frame, face);
  const seen = (rail: Joint): { at: Vec2; tangent: Vec2 } => {
    const [x, y] = turned ? inSection(face, rail, rail.otherNormal) : directionToLocal(frame, rail.otherNormal);
    const at: Vec2 = turned
      ? inMeridian(frame, rail.point)
      : [along(rail.point, frame.origin, frame.x), along(rail.point, frame.origin, frame.y)];
    return { at, tangent: [-y, x] };
  };
  const [start, end] = [strip.from, strip.to].map(
    (tip) => minBy(rails.map(seen), ({ at }) => distance2(at, tip))!.tangent,
  );
  const corner = add2(strip.from, scale2(start, meeting(strip.from, start, strip.to, end)[0]));
  if (!corner.every(Number.isFinite)) return undefined;
  const loop = [strip, line(strip.to, corner), line(corner, strip.from)];
  const outline: Outline = outlineArea(loop) > 0 ? loop : loop.map(backwards).reverse();
  return { kind: turned ? 'turned' : 'prism', frame, outline, depth: high - low, overrun: [0, 0] };
}

interface Strip {
  readonly face: SkinFace;
  readonly wedge: Tool | undefined;
}

/** A chain of strips. Its tools make it again only if each is straight or goes right round. */
function chainOf(skin: Skin, strips: readonly Strip[]): Pick<Finding, 'faces' | 'tools' | 'volume'> {
  const shareOf = ({ face, wedge }: Strip): number => {
    if (wedge?.kind !== 'turned') return 1;
    const closes = face.face.uses.some(({ edge }) => edge.start === edge.end);
    return closes ? 1 : turnCovered(wedge.frame, [face], skin.near) / TAU;
  };
  const whole = strips.every((strip) => strip.wedge && shareOf(strip) === 1);
  const measured = strips.filter(({ wedge }) => wedge);
  // A patch with no wedge of its own is taken to be as thick as the rest.
  const thickness =
    sumOf(measured, (strip) => toolVolume(strip.wedge!) * shareOf(strip)) / sumOf(measured, ({ face }) => face.area);
  return {
    faces: strips.map(({ face }) => face),
    tools: whole ? strips.map(({ wedge }) => wedge!) : [],
    volume: measured.length ? thickness * sumOf(strips, ({ face }) => face.area) : undefined,
  };
}

/** One feature for each run of blends of one radius. */
export function findFillets(skin: Skin, faces: readonly SkinFace[], blends: ReadonlyMap<SkinFace, Blend>): Finding[] {
  const isAlike = (a: Blend, b: Blend): boolean => a.sign === b.sign && Math.abs(a.radius - b.radius) <= skin.near;
  const rounded = faces.filter((face) => blends.has(face));
  return clusters(skin, rounded, ({ other }, from) => isAlike(blends.get(other)!, blends.get(from)!)).map((run) => {
    const { sign, radius } = blends.get(run[0])!;
    const strips = run.map((face) => {
      const { rails } = blends.get(face)!;
      return { face, wedge: rails && wedgeOf(face, rails) };
    });
    return { type: 'fillet', sign, dimensions: { radius }, ...chainOf(skin, strips) };
  });
}

/** Narrow flats and cones across an outside edge that is not the stock's own, one feature for each run. */
export function findChamfers(skin: Skin, faces: readonly SkinFace[]): Finding[] {
  const wedges = new Map<SkinFace, Tool>();
  for (const face of faces) {
    if (!face.plane && face.face.surface.kind !== 'cone') continue;
    const rails = railsOf(jointsOf(skin, face).filter((joint) => joint.kind === 'convex' && runsAlong(face, joint)));
    if (!rails || (face.plane && !isParallel(rails[0].direction, rails[1].direction))) continue;
    if (rails.some(({ normal, otherNormal }) => dot(normal, otherNormal) < 0.2)) continue;
    const wedge = wedgeOf(face, rails);
    if (wedge && legOf(wedge) < WIDEST_CHAMFER * skin.size) wedges.set(face, wedge);
  }
  const isAlike = (a: Tool, b: Tool): boolean => Math.abs(legOf(a) - legOf(b)) <= skin.chord;
  return clusters(skin, wedges.keys(), ({ other }, from) => isAlike(wedges.get(other)!, wedges.get(from)!)).map(
    (run) => ({
      type: 'chamfer',
      sign: -1,
      dimensions: { width: legOf(wedges.get(run[0])!) },
      ...chainOf(
        skin,
        run.map((face) => ({ face, wedge: wedges.get(face) })),
      ),
    }),
  );
}

/** The middle one of a triangle's sides: of a chamfer's wedge, the longer leg. */
const legOf = ({ outline }: Tool): number =>
  outline.map(({ from, to }) => distance2(from, to)).sort((a, b) => a - b)[1];
