/** Tools and stock as the ordinary operations that make them. */
import { KernelError } from '../../math/error.ts';
import { toWorld, type Frame } from '../../math/frame.ts';
import type { Vec2 } from '../../math/vec2.ts';
import { distance, negate, X_AXIS, Z_AXIS, type Vec3 } from '../../math/vec3.ts';
import type { SketchCurve } from '../../sketch/curves.ts';
import { isCylindrical, sidesOf } from '../recognise/round-stack.ts';
import type { Stock } from '../stock.ts';
import { centreOf, line, type Outline } from '../tools/outline.ts';
import type { Tool } from '../tools/tool.ts';

/** An operation of a script. */
export interface RebuildStep {
  readonly id: string;
  readonly op: string;
  /** Of a fillet or chamfer: each a point on the edge, or its id. */
  readonly edges?: readonly (Vec3 | string)[];
  readonly [field: string]: unknown;
}

/** The first step is `id`, and the last is the solid. */
export function toolSteps(id: string, name: string, tool: Tool): RebuildStep[] {
  const { kind, frame, depth, overrun } = tool;
  const origin = toWorld(frame, 0, 0, -overrun[0]);
  const height = overrun[0] + depth + overrun[1];
  if (kind === 'prism') return extrusion(id, name, { ...frame, origin }, sketchCurves(tool.outline), height);

  const sides = sidesOf(tool);
  if (isPlainCylinder(tool))
    return [{ id, op: 'cylinder', name, origin, axis: frame.z, radius: sides[0].from[0], height }];
  const plane = { origin: frame.origin, normal: negate(frame.y), xAxis: frame.x };
  const director = { rotate: { origin: frame.origin, axis: frame.z, degrees: 360 } };
  return [
    { id, op: 'sketch', name, plane, curves: sketchCurves(withOverrun(tool)) },
    { id: `${id}-solid`, op: 'sweep', name: `${name} revolve`, body: id, director },
  ];
}

export function isPlainCylinder(tool: Tool): boolean {
  const sides = sidesOf(tool);
  return tool.kind === 'turned' && sides.length === 1 && isCylindrical(sides[0]) && tool.outline[0].from[0] === 0;
}

export function stockSteps(id: string, name: string, { kind, frame, size }: Stock): RebuildStep[] {
  const { origin } = frame;
  if (kind === 'hull') throw new KernelError('Neither a box nor a cylinder fits the part as its stock.');
  if (kind === 'cylinder')
    return [{ id, op: 'cylinder', name, origin, axis: frame.z, radius: size[0] / 2, height: size[2] }];
  if (distance(frame.x, X_AXIS) + distance(frame.z, Z_AXIS) < 1e-12) return [{ id, op: 'box', name, origin, size }];
  const [x, y] = size;
  const points: Vec2[] = [
    [0, 0],
    [x, 0],
    [x, y],
    [0, y],
  ];
  return extrusion(id, name, frame, [{ type: 'polygon', points }], size[2]);
}

function extrusion(id: string, name: string, frame: Frame, curves: SketchCurve[], height: number): RebuildStep[] {
  return [
    { id, op: 'sketch', name, plane: { origin: frame.origin, normal: frame.z, xAxis: frame.x }, curves },
    {
      id: `${id}-solid`,
      op: 'sweep',
      name: `${name} extrude`,
      body: id,
      director: { translate: frame.z, distance: height },
    },
  ];
}

export function sketchCurves(outline: Outline): SketchCurve[] {
  if (outline.every(({ sweep }) => !sweep)) return [{ type: 'polygon', points: outline.map(({ from }) => from) }];
  return outline.map((segment): SketchCurve => {
    const { from, to, sweep } = segment;
    if (!sweep) return { type: 'line', from, to };
    return { type: 'arc', center: centreOf(segment), ...(sweep > 0 ? { from, to } : { from: to, to: from }) };
  });
}

/** A hole's meridian, which starts and ends with its two discs and the axis, drawn on straight through its overruns. */
export function withOverrun({ outline, depth, overrun: [before, after] }: Tool): Outline {
  const segments = outline.slice(0, -1);
  if (!before && !after) return outline;
  if (after) {
    const [rim, side] = [segments.pop()!.from, segments[segments.length - 1]];
    const end: Vec2 = [rim[0], depth + after];
    segments.push(line(isCylindrical(side) ? segments.pop()!.from : rim, end), line(end, [0, end[1]]));
  }
  if (before) {
    const [rim, side] = [segments.shift()!.to, segments[0]];
    const start: Vec2 = [rim[0], -before];
    segments.unshift(line([0, -before], start), line(start, isCylindrical(side) ? segments.shift()!.to : rim));
  }
  return [...segments, line(segments[segments.length - 1].to, segments[0].from)];
}
