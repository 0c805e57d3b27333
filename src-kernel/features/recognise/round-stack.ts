/** Holes and bosses are stacks of faces turned about one axis. */
import { faceNormalAt } from '../../body/entities.ts';
import { makeFrame, type Frame } from '../../math/frame.ts';
import { distance2, type Vec2 } from '../../math/vec2.ts';
import { add, addScaled, along, dot, reject, scale, sub, type Vec3 } from '../../math/vec3.ts';
import { distanceFromAxis, isParallel, rangeOf, turnsAbout } from '../survey/directions.ts';
import { flood, jointsOf } from '../survey/joints.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';
import { backwards, line, type Segment } from '../tools/outline.ts';
import { meridianOf } from '../tools/sections.ts';
import type { Tool } from '../tools/tool.ts';

/** The faces that go with a round seed: those of a hole (-1) look at the axis, and those of a boss (1) away. */
export function stackAround(skin: Skin, seed: SkinFace, axis: Frame, sign: 1 | -1): SkinFace[] {
  const isSide = (face: SkinFace): boolean => {
    if (!turnsAbout(axis, face, skin.near)) return false;
    const middle = scale(face.triangles[face.triangles.length >> 1].reduce(add), 1 / 3);
    return sign * dot(faceNormalAt(face.face, middle), reject(sub(middle, axis.origin), axis.z)) > 0;
  };
  const isLid = (face: SkinFace): boolean =>
    face.plane !== undefined &&
    isParallel(face.plane.normal, axis.z) &&
    jointsOf(skin, face).some(({ other, kind, point }) => {
      if (kind === (sign < 0 ? 'convex' : 'concave') || !isSide(other)) return false;
      const rim = distanceFromAxis(axis, point) + 2 * skin.chord;
      return face.points.every((each) => distanceFromAxis(axis, each) <= rim);
    });
  // What stands on a boss's top is a boss of its own, but a counterbore's floor leads on to the bore.
  return flood(skin, [seed], ({ other }, from) => (sign < 0 || !from.plane) && (isSide(other) || isLid(other)));
}

/** A stack as a solid about its axis, from its first end along `direction` to its last. */
export function stackTool(skin: Skin, faces: readonly SkinFace[], axis: Frame, direction: Vec3): Tool {
  const sides = faces.filter(({ plane }) => !plane);
  const points = sides.flatMap((side) => side.points);
  const [low, high] = rangeOf(points, (point) => along(point, axis.origin, direction));
  const frame = makeFrame(addScaled(axis.origin, direction, low), direction);
  const rising = sides
    .map((side) => meridianOf(frame, side))
    .map((segment) => (segment.from[1] > segment.to[1] ? backwards(segment) : segment))
    .sort((a, b) => a.from[1] - b.from[1]);

  const outline: Segment[] = [];
  const reach = (to: Vec2, sweep = 0): void => {
    const from = outline.at(-1)?.to ?? [0, 0];
    const last = outline.at(-1);
    const isUpright = ({ from, to, sweep }: Segment): boolean => !sweep && Math.abs(from[0] - to[0]) <= skin.near;
    if (distance2(from, to) <= 4 * skin.near) return;
    if (last && isUpright(last) && isUpright({ from, to, sweep })) outline[outline.length - 1] = line(last.from, to);
    else outline.push({ from, to, sweep });
  };
  for (const { from, to, sweep } of rising) {
    const height = outline.at(-1)?.to[1] ?? 0;
    if (to[1] <= height + skin.near) continue;
    reach([from[0], Math.max(from[1], height)]);
    reach(to, sweep);
  }
  reach([0, high - low]);
  outline.push(line(outline.at(-1)?.to ?? [0, 0], [0, 0]));
  return { kind: 'turned', frame, outline, depth: high - low, overrun: [0, 0] };
}

/** The segments of a stack's outline that are neither its axis nor square to it, in order along it. */
export const sidesOf = ({ outline, depth }: Tool): Segment[] =>
  outline.filter(({ from, to }) => to[1] - from[1] > 1e-6 * depth);

export const isCylindrical = ({ from, to, sweep }: Segment): boolean =>
  !sweep && Math.abs(from[0] - to[0]) < 1e-4 * from[0];
