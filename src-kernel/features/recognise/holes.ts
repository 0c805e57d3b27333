import { groupBy } from '../../math/collections.ts';
import type { Frame } from '../../math/frame.ts';
import { degrees } from '../../math/scalar.ts';
import { along, dot, negate, type Vec3 } from '../../math/vec3.ts';
import type { Dimensions, FeatureType, Finding } from '../feature.ts';
import { distanceFromAxis, rangeOf, turnCovered, turnsAbout } from '../survey/directions.ts';
import { jointsOf } from '../survey/joints.ts';
import { isPrismClear } from '../survey/obstacles.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';
import { circle } from '../tools/outline.ts';
import type { Tool } from '../tools/tool.ts';
import { overrunFrom, type Workpiece } from './overrun.ts';
import { isCylindrical, sidesOf, stackAround, stackTool } from './round-stack.ts';

export interface Bore {
  readonly axis: Frame;
  readonly faces: readonly SkinFace[];
}

/** A wall that goes only half way round is the end of a slot. */
const LEAST_TURN = 1.05 * Math.PI;
/** A cone that widens by less than this share of its bore only breaks the edge. */
const LEAST_COUNTERSINK = 0.05;

/** The stacks of hollow round faces. Those on one axis with only air between them are one, cut by another feature. */
export function findBores(skin: Skin): Bore[] {
  const taken = new Set<SkinFace>();
  const stacks: Bore[] = [];
  for (const seed of skin.faces) {
    const { surface, reversed } = seed;
    if (taken.has(seed) || !reversed || (surface.kind !== 'cylinder' && surface.kind !== 'cone')) continue;
    const faces = stackAround(skin, seed, surface.frame, -1).filter((face) => !taken.has(face));
    for (const face of faces) taken.add(face);
    stacks.push({ axis: surface.frame, faces });
  }
  return onCommonAxes(skin, stacks)
    .flatMap((coaxial) => joinAcrossAir(skin, coaxial))
    .filter(({ axis, faces }) => {
      const sides = faces.filter(({ plane }) => !plane);
      return turnCovered(axis, sides, skin.near) > LEAST_TURN && !sides.every((side) => runsIntoWall(skin, axis, side));
    });
}

/** Whether a round face goes on smoothly into a wall, as the corner of a pocket does. */
function runsIntoWall(skin: Skin, axis: Frame, side: SkinFace): boolean {
  return jointsOf(skin, side).some(
    ({ kind, other, direction }) =>
      kind === 'smooth' && Math.abs(dot(direction, axis.z)) > 0.1 && !turnsAbout(axis, other, skin.near),
  );
}

function onCommonAxes(skin: Skin, stacks: readonly Bore[]): Bore[][] {
  // Stacks on one axis are equally far from any point, so only those that are need be compared.
  const offset = ({ axis }: Bore): number => distanceFromAxis(axis, skin.solid.points[0]);
  const sorted = stacks.toSorted((a, b) => offset(a) - offset(b));
  const leaders: Bore[] = [];
  const leaderOf = (stack: Bore): Bore => {
    for (let i = leaders.length - 1; i >= 0 && offset(stack) - offset(leaders[i]) <= skin.chord; i--) {
      if (turnsAbout(leaders[i].axis, stack.faces[0], skin.near)) return leaders[i];
    }
    leaders.push(stack);
    return stack;
  };
  return [...groupBy(sorted, leaderOf).values()];
}

function joinAcrossAir(skin: Skin, stacks: readonly Bore[]): Bore[] {
  const [{ axis }] = stacks;
  const pieces = stacks
    .map(({ faces }) => ({
      faces,
      span: rangeOf(
        faces.flatMap(({ points }) => points),
        (point) => along(point, axis.origin, axis.z),
      ),
      radii: faces.flatMap(({ surface }) => (surface.kind === 'cylinder' ? [surface.radius] : [])),
    }))
    .sort((a, b) => a.span[0] - b.span[0]);
  const joined: typeof pieces = [];
  for (const piece of pieces) {
    const last = joined.findLast(({ radii }) =>
      radii.some((a) => piece.radii.some((b) => Math.abs(a - b) <= skin.near)),
    );
    const gap = [Math.min(last?.span[1] ?? 0, piece.span[0]) - 3 * skin.near, piece.span[0] + 3 * skin.near] as const;
    if (last && isPrismClear(skin, axis, circle(0.9 * Math.min(...piece.radii, ...last.radii)), gap, new Set())) {
      last.faces = [...last.faces, ...piece.faces];
      last.span = [last.span[0], Math.max(last.span[1], piece.span[1])];
    } else joined.push(piece);
  }
  return joined.map(({ faces }) => ({ axis, faces }));
}

export function describeHole(workpiece: Workpiece, { axis, faces }: Bore): Finding {
  const { skin } = workpiece;
  const [forward, backward] = [axis.z, negate(axis.z)].map((direction: Vec3) => {
    const tool = stackTool(skin, faces, axis, direction);
    const mouth = sidesOf(tool)[0].from[0];
    const lidded = faces.some(
      ({ plane, points }) => plane && Math.abs(along(points[0], tool.frame.origin, direction)) <= 4 * skin.near,
    );
    const closed = lidded || mouth <= 4 * skin.near;
    const overrun = closed
      ? { reach: 0, free: false }
      : overrunFrom(workpiece, tool.frame, circle(mouth), 0, -1, new Set(faces));
    return { tool, closed, overrun, rank: [Number(!closed), Math.round(mouth / skin.chord), Number(overrun.free)] };
  });
  // The mouth is the open end; of two, the wider, or the one that a drill can get at.
  const preference = forward.rank.map((value, i) => value - backward.rank[i]).find(Boolean) ?? -forward.tool.frame.z[2];
  const [entry, exit] = preference >= 0 ? [forward, backward] : [backward, forward];
  const tool: Tool = { ...entry.tool, overrun: [entry.overrun.reach, exit.overrun.reach] };
  const { type, dimensions } = nameHole(tool, exit.closed);
  return { type: entry.closed ? 'void' : type, sign: -1, faces, tools: [tool], dimensions };
}

function nameHole(tool: Tool, blind: boolean): { type: FeatureType; dimensions: Dimensions } {
  const sides = sidesOf(tool);
  const cylinders = sides.filter(isCylindrical);
  const [mouth] = sides;
  if (!cylinders.length)
    return { type: 'tapered-hole', dimensions: { diameter: 2 * mouth.from[0], depth: tool.depth } };

  const [radius] = rangeOf(cylinders, ({ from }) => from[0]);
  const wider = cylinders.filter(({ from }) => from[0] > radius * (1 + 1e-4));
  // A drill's point does not count in the depth.
  const pointed = blind && sides.length > 1 && !sides.at(-1)!.sweep && !isCylindrical(sides.at(-1)!);
  const dimensions = { diameter: 2 * radius, depth: pointed ? sides.at(-1)!.from[1] : tool.depth };
  if (wider[0] === cylinders[0]) {
    const counterbore = { counterboreDiameter: 2 * wider[0].from[0], counterboreDepth: wider[0].to[1] };
    return {
      type: wider.length > 1 ? 'stepped-hole' : 'counterbored-hole',
      dimensions: { ...dimensions, ...counterbore },
    };
  }
  if (wider.length) return { type: 'stepped-hole', dimensions };
  if (!mouth.sweep && mouth.from[0] > radius * (1 + LEAST_COUNTERSINK)) {
    const countersinkAngle = 2 * degrees(Math.atan2(mouth.from[0] - mouth.to[0], mouth.to[1] - mouth.from[1]));
    return {
      type: 'countersunk-hole',
      dimensions: { ...dimensions, countersinkDiameter: 2 * mouth.from[0], countersinkAngle },
    };
  }
  return { type: blind ? 'blind-hole' : 'through-hole', dimensions };
}
