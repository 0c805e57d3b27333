/** Fillets and chamfers as features: the wedges between their strips and the edges that they stand in for. */
import { minBy, sumOf } from '../../math/collections.ts';
import { directionToLocal, makeFrame, toWorld, type Frame } from '../../math/frame.ts';
import { TAU } from '../../math/scalar.ts';
import { add2, distance2, scale2, type Vec2 } from '../../math/vec2.ts';
import { addScaled, along, dot, normalize, reject, sub, type Vec3 } from '../../math/vec3.ts';
import type { Finding } from '../feature.ts';
import { isParallel, rangeOf, roundSurfaceOf, turnCovered } from '../survey/directions.ts';
import { clusters, jointsOf, type Joint } from '../survey/joints.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';
import { backwards, line, meeting, outlineArea, type Outline } from '../tools/outline.ts';
import { inMeridian, meridianOf, wallSection } from '../tools/sections.ts';
import { toolVolume, type Tool } from '../tools/tool.ts';

import { isTurned, railsOf, runsAlong, spineAt, WIDEST_TRIM, type Blend } from './blends.ts';

/** A direction at a rail, in terms that are the same all along the strip. */
function inSection(face: SkinFace, { point }: Joint, direction: Vec3): Vec3 {
  if (!isTurned(face)) return direction;
  const { origin, z } = roundSurfaceOf(face)!.frame;
  return [dot(direction, normalize(reject(sub(point, origin), z))), dot(direction, z), 0];
}

/** The wedge between a strip and its neighbours, all the way along or round it. */
function wedgeOf(face: SkinFace, rails: readonly [Joint, Joint]): Wedge | undefined {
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
  const outward = normalize(reject(sub(rails[0].point, frame.origin), frame.z));
  const tip = turned
    ? addScaled(toWorld(frame, 0, 0, corner[1]), outward, corner[0])
    : toWorld(frame, ...corner, (high - low) / 2);
  return { kind: turned ? 'turned' : 'prism', frame, outline, depth: high - low, overrun: [0, 0], tip };
}

interface Strip {
  readonly face: SkinFace;
  readonly wedge: Wedge | undefined;
}

interface Wedge extends Tool {
  /** A point on the sharp edge that it replaces. */
  readonly tip: Vec3;
}

/** A chain of strips. Its tools make it again only if each is straight or goes right round. */
function chainOf(
  skin: Skin,
  strips: readonly Strip[],
  radius = 0,
): Pick<Finding, 'faces' | 'tools' | 'volume' | 'edges'> {
  const shareOf = ({ face, wedge }: Strip): number => {
    if (wedge?.kind !== 'turned') return 1;
    const closes = face.face.uses.some(({ edge }) => edge.start === edge.end);
    return closes ? 1 : turnCovered(wedge.frame, [face], skin.near) / TAU;
  };
  const whole = strips.every((strip) => strip.wedge && shareOf(strip) === 1);
  // A patch with no wedge of its own is taken to be as thick as a fillet in a square corner.
  const volumeOf = (strip: Strip): number =>
    strip.wedge ? toolVolume(strip.wedge) * shareOf(strip) : strip.face.area * radius * (2 / Math.PI - 0.5);
  return {
    faces: strips.map(({ face }) => face),
    edges: strips.flatMap(({ wedge }) => (wedge ? [wedge.tip] : [])),
    tools: whole ? strips.map(({ wedge }) => wedge!) : [],
    volume: sumOf(strips, volumeOf),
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
    return { type: 'fillet', sign, dimensions: { radius }, ...chainOf(skin, strips, radius) };
  });
}

/** Narrow flats and cones across an outside edge that is not the stock's own, one feature for each run. */
export function findChamfers(skin: Skin, faces: readonly SkinFace[]): Finding[] {
  const wedges = new Map<SkinFace, Wedge>();
  for (const face of faces) {
    if (!face.plane && face.surface.kind !== 'cone') continue;
    const rails = railsOf(jointsOf(skin, face).filter((joint) => joint.kind === 'convex' && runsAlong(face, joint)));
    if (!rails || (face.plane && !isParallel(rails[0].direction, rails[1].direction))) continue;
    if (rails.some(({ normal, otherNormal }) => dot(normal, otherNormal) < 0.2)) continue;
    const wedge = wedgeOf(face, rails);
    if (wedge && legOf(wedge) < WIDEST_TRIM * skin.size) wedges.set(face, wedge);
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
