/** Fits faces with the prism that a cutter would have swept to leave them. */
import { minBy, sumOf } from '../../math/collections.ts';
import { directionToWorld, makeFrame, toWorld, type Frame } from '../../math/frame.ts';
import { add2, distance2, scale2, sub2, type Vec2 } from '../../math/vec2.ts';
import { addScaled, along, cross, dot, negate, normalize, type Vec3 } from '../../math/vec3.ts';
import { axesOf, distinct, isAligned, isParallel, isSquare, rangeOf } from '../survey/directions.ts';
import { jointsOf } from '../survey/joints.ts';
import { isPrismClear } from '../survey/obstacles.ts';
import type { SkinFace } from '../survey/skin.ts';
import { cornersOf, rotated, tangentOf } from '../tools/outline.ts';
import { isWall, wallSection } from '../tools/sections.ts';
import type { Tool } from '../tools/tool.ts';
import { traceOutline, type Closure } from '../tools/trace-outline.ts';
import { WIDEST_TRIM, type Blend } from './blends.ts';
import { marginOf, overrunFrom, stockRange, type Workpiece } from './overrun.ts';

export interface Cutting extends Workpiece {
  readonly blends: ReadonlyMap<SkinFace, Blend>;
  /** The faces of the protrusions that stand on a face, and of their holes, which a cutter goes round. */
  islandsOn(face: SkinFace): readonly SkinFace[];
}

export interface Prism {
  /** It goes down z from its mouth to its floor, if it has one. */
  readonly tool: Tool;
  readonly walls: readonly SkinFace[];
  readonly floors: readonly SkinFace[];
  /** Whether it breaks out of the stock's side. */
  readonly open: boolean;
  readonly closure: Closure;
  /** The faces that it may pass through: its own, their fillets and its islands. */
  readonly ignored: ReadonlySet<SkinFace>;
}

/** Points that mark the stretch of a shared wall that is one prism's. */
type Span = (wall: SkinFace) => readonly Vec3[];

/** Enough planes to hold two that cross along the axis. */
const AXIS_PLANES = 4;

/** The first prism, on the most natural axis, that has all the faces for its walls and floor and holds no material. */
export function fitPrism(
  cutting: Cutting,
  faces: readonly SkinFace[],
  closures: readonly Closure[],
  spanOf?: Span,
): Prism | undefined {
  const axes = candidateAxes(cutting, faces);
  for (const closure of closures) {
    for (const axis of axes) {
      const prism = prismAlong(cutting, faces, axis, closure, spanOf);
      if (prism) return prism;
    }
  }
  return undefined;
}

function candidateAxes({ stock, blends }: Cutting, faces: readonly SkinFace[]): Vec3[] {
  const main = faces.filter((face) => !blends.has(face)).sort((a, b) => b.area - a.area);
  const normals = distinct(main.flatMap(({ plane }) => (plane ? [plane.normal] : []))).slice(0, AXIS_PLANES);
  const crossing = normals.length === 1 ? [normals[0], ...axesOf(stock.frame)] : normals;
  // A floor with one slanted wall is cut from above, and not along the line where they meet.
  const aligned = normals.filter((normal) => isAligned(stock.frame, normal));
  const axes = distinct([
    ...main.flatMap(({ surface }) => (surface.kind === 'cylinder' ? [surface.frame.z] : [])).slice(0, 1),
    ...(normals.length === 2 && aligned.length === 1 ? aligned : []),
    ...crossing.flatMap((a, i) =>
      crossing.slice(0, i).flatMap((b) => (isParallel(a, b) ? [] : [normalize(cross(b, a))])),
    ),
  ]);
  const floorArea = (axis: Vec3): number =>
    sumOf(main, ({ plane, area }) => (plane && isParallel(plane.normal, axis) ? area : 0)) || Number.MAX_VALUE;
  return axes
    .filter((axis) => main.every((face) => isWall(face, axis) || isFloor(face, axis)))
    .sort(
      (a, b) => Number(isAligned(stock.frame, b)) - Number(isAligned(stock.frame, a)) || floorArea(b) - floorArea(a),
    );
}

const isFloor = ({ plane }: SkinFace, axis: Vec3): boolean => plane !== undefined && isParallel(plane.normal, axis);

export function prismAlong(
  cutting: Cutting,
  faces: readonly SkinFace[],
  axis: Vec3,
  closure: Closure,
  spanOf?: Span,
): Prism | undefined {
  const { skin, stock } = cutting;
  const walls = faces.filter((face) => isWall(face, axis));
  const floors = faces.filter((face) => isFloor(face, axis));
  if (!walls.length || floors.some(({ plane }) => plane !== floors[0].plane)) return undefined;

  const down = floors.length ? negate(floors[0].plane!.normal) : dot(axis, stock.frame.z) > 0 ? negate(axis) : axis;
  const points = walls.flatMap((wall) => wall.points);
  const [top, bottom] = rangeOf(points, (point) => along(point, stock.frame.origin, down));
  const end = floors.length ? along(floors[0].points[0], stock.frame.origin, down) : bottom;
  const depth = end - top;
  if (depth <= 2 * skin.near || (!spanOf && bottom > end + 4 * skin.near)) return undefined;
  const xHint = minBy(axesOf(stock.frame), (each) => (isSquare(each, down) ? 0 : Math.abs(dot(each, down))));
  const frame = makeFrame(addScaled(stock.frame.origin, down, top), down, xHint);

  const [x, y] = [frame.x, frame.y].map((each) => stockRange(stock, frame, each));
  const surround = { min: [x[0], y[0]], max: [x[1], y[1]], margin: marginOf(skin), near: skin.near } as const;
  const traced = traceOutline(
    walls.map((wall) => wallSection(frame, wall, spanOf?.(wall))),
    closure,
    surround,
  );
  if (!traced) return undefined;
  const ignored = new Set([
    ...faces.filter((face) => cutting.blends.has(face) && !isWall(face, axis)),
    ...faces.flatMap(cutting.islandsOn),
  ]);
  if (!isPrismClear(skin, frame, traced.outline, [0, depth], ignored)) return undefined;
  const tool: Tool = { kind: 'prism', frame, outline: traced.outline, depth, overrun: [0, 0] };
  return { tool, walls, floors, open: traced.open, closure, ignored };
}

/** The prism's tool, with the air that it may run on through at its open ends. */
export function cutterOf(cutting: Cutting, prism: Prism): Tool {
  const { tool, floors, open, ignored } = prism;
  const { frame, outline, depth } = tool;
  const before = overrunFrom(cutting, frame, outline, 0, -1, ignored).reach;
  const after = floors.length ? 0 : overrunFrom(cutting, frame, outline, depth, 1, ignored).reach;
  const rim = Math.min(before, rimHeight(cutting, prism));
  const mouth = { ...frame, origin: toWorld(frame, 0, 0, -rim) };
  const cutter: Tool = { ...tool, frame: mouth, depth: depth + rim, overrun: [before - rim, after] };
  return open ? cutter : squaredUp(cutter);
}

/** A pocket's depth counts from above a fillet or chamfer that goes all round its mouth. */
function rimHeight({ skin }: Cutting, { tool: { frame }, walls }: Prism): number {
  const heightsBeside = (wall: SkinFace): number[] =>
    jointsOf(skin, wall).flatMap(({ other }) => {
      const [low, high] = rangeOf(other.points, (point) => -along(point, frame.origin, frame.z));
      return Math.abs(low) <= skin.near && high < WIDEST_TRIM * skin.size ? [high] : [];
    });
  const [least, most] = rangeOf(walls, (wall) => Math.max(0, ...heightsBeside(wall)));
  return most - least <= skin.near ? least : 0;
}

/** The same prism in a frame at the middle of its outline, with x along its longest straight side. */
export function squaredUp(tool: Tool): Tool {
  const longest = minBy(tool.outline, ({ from, to, sweep }) => (sweep ? 0 : -distance2(from, to)))!;
  const [cos, sin] = tangentOf(longest, 0);
  const angle = Math.atan2(sin, cos);
  const corners = cornersOf(tool.outline).map((corner) => rotated(corner, -angle));
  const [x, y] = [0, 1].map((k) => rangeOf(corners, (corner) => corner[k]));
  const middle = rotated(scale2(add2([x[0], y[0]], [x[1], y[1]]), 0.5), angle);
  const frame: Frame = makeFrame(toWorld(tool.frame, ...middle), tool.frame.z, directionToWorld(tool.frame, cos, sin));
  const moved = (point: Vec2): Vec2 => rotated(sub2(point, middle), -angle);
  return {
    ...tool,
    frame,
    outline: tool.outline.map(({ from, to, sweep }) => ({ from: moved(from), to: moved(to), sweep })),
  };
}
