/** What a lathe would cut: steps, grooves and chamfers that go right round an axis. */
import { TAU } from '../../math/scalar.ts';
import type { Vec2 } from '../../math/vec2.ts';
import type { Finding } from '../feature.ts';
import { distanceFromAxis, rangeOf, roundSurfaceOf, turnCovered } from '../survey/directions.ts';
import { isRingClear } from '../survey/obstacles.ts';
import type { SkinFace } from '../survey/skin.ts';
import { outlineMoment, tangentOf, type Segment } from '../tools/outline.ts';
import { hasMeridian, meridianOf } from '../tools/sections.ts';
import { traceOutline, type Closure } from '../tools/trace-outline.ts';
import { marginOf, stockRange } from './overrun.ts';
import type { Cutting } from './prisms.ts';

const LEAST_TURN = 1.5 * Math.PI;

export function fitTurned(
  { skin, stock, islandsOn }: Cutting,
  faces: readonly SkinFace[],
  closures: readonly Closure[],
): Finding | undefined {
  const round = faces.filter(({ plane }) => !plane);
  const onStockAxis = stock.kind === 'cylinder' && faces.every((face) => hasMeridian(stock.frame, face, skin.near));
  const frame = onStockAxis
    ? stock.frame
    : round.length && roundSurfaceOf(round.find(({ surface }) => surface.kind !== 'sphere') ?? round[0])?.frame;
  if (!frame || !faces.every((face) => hasMeridian(frame, face, skin.near))) return undefined;
  if (!round.length || turnCovered(frame, round, skin.near) < LEAST_TURN) return undefined;

  const margin = marginOf(skin);
  const [low, high] = stockRange(stock, frame, frame.z);
  const [, reach] = rangeOf(stock.shape.points, (point) => distanceFromAxis(frame, point));
  const walls = faces.map((face) => meridianOf(frame, face));
  // The way round the stock must not cross the axis, so on that side the margin ends at it.
  const surround = { min: [margin, low] as Vec2, max: [reach, high] as Vec2, margin, near: skin.near };
  const ignored = new Set([...faces, ...faces.flatMap(islandsOn)]);
  const [closure, outline] =
    closures
      .map((each) => [each, traceOutline(walls, each, surround)?.outline] as const)
      .find(([, traced]) => traced && isRingClear(skin, frame, traced, ignored)) ?? [];
  if (!closure || !outline) return undefined;
  const flush = onStockAxis ? traceOutline(walls, closure, { ...surround, min: [0, low], margin: 0 }) : undefined;
  const volume = flush && TAU * outlineMoment(flush.outline);

  const ends = walls.flatMap(({ from, to }) => [from, to]);
  const [[inner, outer], [start, end]] = [0, 1].map((k) => rangeOf(ends, (point) => point[k]));
  const tools = [{ kind: 'turned', frame, outline, depth: high - low, overrun: [0, 0] }] as const;
  if (faces.length === 1 && faces[0].surface.kind === 'cone' && end - start < 3 * (outer - inner)) {
    return {
      type: 'chamfer',
      sign: -1,
      faces,
      tools,
      volume,
      dimensions: { width: outer - inner, depth: end - start },
    };
  }
  const headings = walls.flatMap((wall: Segment) => [tangentOf(wall, 0), tangentOf(wall, 1)]);
  const facesBothWays = (k: number): boolean =>
    [1, -1].every((way) => headings.some((heading) => way * heading[k] > 0.1));
  const type = facesBothWays(0) || facesBothWays(1) ? 'turned-groove' : 'turned-step';
  return { type, sign: -1, faces, tools, volume, dimensions: { diameter: 2 * inner, length: end - start } };
}
