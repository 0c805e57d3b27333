/** What each dimension of a feature moves. Every motion is linear in its dimension. */
import { KernelError } from '../../math/error.ts';
import { scale2, type Vec2 } from '../../math/vec2.ts';
import type { Feature } from '../feature.ts';
import { isCylindrical, sidesOf } from '../recognise/round-stack.ts';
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

export type DrivingDimension = (typeof DRIVING_DIMENSIONS)[number];
export type Sizes = Partial<Record<DrivingDimension, number>>;

/** The dimensions of a feature that can be given other values. */
export function drivingDimensions({ type, tools, dimensions }: Feature): DrivingDimension[] {
  if (tools.length !== 1) return [];
  const [{ kind, overrun, outline }] = tools;
  const isRound = /^(through|blind|counterbored|countersunk)-hole$|boss$/.test(type);
  const isClosed = /pocket|passage/.test(type);
  const drives: Record<DrivingDimension, boolean> = {
    diameter: isRound,
    acrossFlats: outline.every(({ sweep }) => !sweep),
    length: isClosed && /^(rectangular|obround)/.test(type),
    width: isClosed && type.startsWith('rectangular'),
    depth: (isRound && overrun[1] === 0) || type.endsWith('pocket'),
    height: isRound || kind === 'prism',
    counterboreDiameter: isRound,
    counterboreDepth: isRound,
    countersinkDiameter: isRound,
  };
  return DRIVING_DIMENSIONS.filter((name) => drives[name] && dimensions[name] !== undefined);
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
  const depth = tool.kind === 'prism' ? tool.depth + growth('depth') + growth('height') : moved([0, tool.depth])[1];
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

/** A closed outline is centred in its frame, with its length along x. */
const prismMotion: Motion = ({ dimensions: { acrossFlats } }, growth) => {
  if (acrossFlats) return (point) => scale2(point, 1 + growth('acrossFlats') / acrossFlats);
  return ([x, y]) => [x + (Math.sign(x) * growth('length')) / 2, y + (Math.sign(y) * growth('width')) / 2];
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
