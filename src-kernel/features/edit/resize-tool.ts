/** What each dimension of a feature moves. Every motion is linear in its dimension. */
import { sumOf } from '../../math/collections.ts';
import { KernelError } from '../../math/error.ts';
import { directionToLocal, toLocal } from '../../math/frame.ts';
import { scale2, type Vec2 } from '../../math/vec2.ts';
import { addScaled, dot, ORIGIN, scale } from '../../math/vec3.ts';
import type { Feature } from '../feature.ts';
import { heightAbove, planeThrough, type HalfSpace } from '../polyhedra/pseudo-polyhedron.ts';
import { isCylindrical, sidesOf } from '../recognise/round-stack.ts';
import { isParallel } from '../survey/directions.ts';
import { cornersOf, crossesItself, tangentOf } from '../tools/outline.ts';
import type { Tool } from '../tools/tool.ts';

export const DRIVING_DIMENSIONS = [
  'diameter',
  'acrossFlats',
  'length',
  'width',
  'depth',
  'height',
  'counterboreDiameter',
  'counterboreDepth',
  'countersinkDiameter',
] as const;

const SPANS = ['length', 'width', 'depth'] as const;

export type DrivingDimension = (typeof DRIVING_DIMENSIONS)[number];
export type Sizes = Partial<Record<DrivingDimension, number>>;

/** The dimensions of a feature that can be given other values. */
export function drivingDimensions(feature: Feature): DrivingDimension[] {
  const { type, tools, dimensions, axes } = feature;
  if (tools.length !== 1) return [];
  const [{ kind, overrun, outline, frame }] = tools;
  const drives = (name: DrivingDimension): boolean => {
    if (kind === 'turned')
      return /^(through|blind|counter\w+)-hole$|boss$/.test(type) && (name !== 'depth' || overrun[1] === 0);
    if (name === 'acrossFlats') return outline.every(({ sweep }) => !sweep);
    if (name !== 'length' && name !== 'width' && name !== 'depth') return name === 'height';
    if (!axes) return false;
    if (type.startsWith('obround') && name === 'length') return true;
    const isAlongTool = isParallel(axes[name], frame.z);
    return (isAlongTool ? type !== 'void' : type.startsWith('rectangular')) && wallsAcross(feature, name).length > 0;
  };
  return DRIVING_DIMENSIONS.filter((name) => dimensions[name] !== undefined && drives(name));
}

/** The planes, in the tool's frame, of the one or two walls that a dimension is measured to. */
function wallsAcross({ faces, axes, tools: [{ frame }] }: Feature, name: (typeof SPANS)[number]): HalfSpace[] {
  const walls = faces.flatMap(({ surface, reversed }) => {
    if (surface.kind !== 'plane' || !isParallel(surface.frame.z, axes![name])) return [];
    return planeThrough(
      toLocal(frame, surface.frame.origin),
      directionToLocal(frame, scale(surface.frame.z, reversed ? -1 : 1)),
    );
  });
  return walls.filter((wall, i) => walls.findIndex(({ normal }) => dot(normal, wall.normal) > 0) === i);
}

export function resizeTool(feature: Feature, sizes: Sizes): Tool {
  const driving = drivingDimensions(feature);
  const fixed = DRIVING_DIMENSIONS.find((name) => sizes[name] !== undefined && !driving.includes(name));
  if (fixed) throw new KernelError(`This ${feature.type.replaceAll('-', ' ')} has no ${fixed} that can be changed.`);
  const growth = (name: DrivingDimension): number =>
    sizes[name] === undefined ? 0 : sizes[name] - feature.dimensions[name]!;

  const [tool] = feature.tools;
  const moved = (tool.kind === 'prism' ? prismMotion : roundMotion)(feature, growth);
  const outline = tool.outline.map(({ from, to, sweep }) => ({ from: moved(from), to: moved(to), sweep }));
  const floorward = SPANS.filter((name) => feature.axes && isParallel(feature.axes[name], tool.frame.z));
  const depth =
    tool.kind === 'prism' ? tool.depth + sumOf(floorward, growth) + growth('height') : moved([0, tool.depth])[1];
  const keepsItsWay = (i: number): boolean => {
    const [before, after] = [tangentOf(tool.outline[i], 0), tangentOf(outline[i], 0)];
    return before[0] * after[0] + before[1] * after[1] > 0;
  };
  if (!outline.every((_, i) => keepsItsWay(i)) || crossesItself(cornersOf(outline))) {
    throw new KernelError(
      `With these sizes the ${feature.type.replaceAll('-', ' ')} would turn inside out.`,
      tool.frame.origin,
    );
  }
  return { ...tool, outline, depth };
}

type Motion = (feature: Feature, growth: (name: DrivingDimension) => number) => (point: Vec2) => Vec2;

/** Walls move back, each by its share, with their rounded corners. A closed outline is centred, with its length along x. */
const prismMotion: Motion = (feature, growth) => {
  const { type, dimensions, tools } = feature;
  if (dimensions.acrossFlats) return (point) => scale2(point, 1 + growth('acrossFlats') / dimensions.acrossFlats!);
  if (type.startsWith('obround')) return ([x, y]) => [x + (Math.sign(x) * growth('length')) / 2, y];
  const reach = (dimensions.cornerRadius ?? 0) + 1e-4 * tools[0].depth;
  const moves = SPANS.flatMap((name) => {
    const walls = growth(name) ? wallsAcross(feature, name) : [];
    return walls.map((wall) => ({ wall, by: growth(name) / walls.length }));
  });
  return ([x, y]) => {
    const moving = moves.filter(({ wall }) => heightAbove(wall, [x, y, 0]) <= reach);
    const [dx, dy] = moving.reduce((sum, { wall, by }) => addScaled(sum, wall.normal, by), ORIGIN);
    return [x - dx, y - dy];
  };
};

/** Each corner of the meridian goes with the nearest of the named radii and depths. Cones keep their angles. */
const roundMotion: Motion = ({ tools: [tool], dimensions }, growth) => {
  const sides = sidesOf(tool);
  const near = 1e-4 * tool.depth;
  const bore = sides.find((side) => isCylindrical(side) && Math.abs(2 * side.from[0] - dimensions.diameter!) < near)!;
  const [mouth, last] = [sides[0], sides[sides.length - 1]];
  const outerName = dimensions.counterboreDiameter ? 'counterboreDiameter' : 'countersinkDiameter';
  const outer = dimensions[outerName];
  const steepness = ({ from, to }: (typeof sides)[number]): number => (to[1] - from[1]) / (from[0] - to[0]);
  const deepening = growth('depth') + growth('height');

  return ([r, z]) => {
    const isOuter = outer !== undefined && z <= bore.from[1] + near && 4 * r > outer + dimensions.diameter!;
    const widened = r < near ? r : r + growth(isOuter ? outerName : 'diameter') / 2;
    if (z >= bore.to[1] - near) {
      const isPoint = r < near && last !== bore && !last.sweep && last.to[0] < near;
      return [widened, z + deepening + (isPoint ? (steepness(last) * growth('diameter')) / 2 : 0)];
    }
    if (z < near) return [widened, z];
    if (dimensions.countersinkDiameter)
      return [widened, z + (steepness(mouth) * (growth(outerName) - growth('diameter'))) / 2];
    return [widened, z > dimensions.counterboreDepth! / 2 ? z + growth('counterboreDepth') : z];
  };
};
