/** Gives a finding its share of the removed volume, on its true surfaces, and its overall dimensions. */
import { faceNormalAt } from '../body/entities.ts';
import { minBy, sumOf } from '../math/collections.ts';
import { addScaled, along, cross, dot, midpoint, negate, ORIGIN, sub, type Vec3 } from '../math/vec3.ts';
import type { Dimensions, Finding } from './feature.ts';
import { componentsOf } from './polyhedra/components.ts';
import { cut, cutAll } from './polyhedra/cut.ts';
import {
  areaOf,
  heightAbove,
  NO_SOURCE,
  opposite,
  sourcesOf,
  volumeOf,
  type HalfSpace,
  type PseudoPolyhedron,
} from './polyhedra/pseudo-polyhedron.ts';
import type { Recognition } from './recognise/recognise.ts';
import { axesOf, isParallel, isSquare, rangeOf } from './survey/directions.ts';
import type { Skin } from './survey/skin.ts';
import { radiusOf, type Outline } from './tools/outline.ts';
import { facetTool, toolVolume, type Tool } from './tools/tool.ts';

export interface Measured {
  readonly shape: PseudoPolyhedron[];
  readonly volume: number;
}

export function measureFinding(skin: Skin, recognition: Recognition, finding: Finding): Measured {
  const { faces, tools, sign, volume } = finding;
  const facetsOf = (tool: Tool): PseudoPolyhedron => facetTool(tool, skin.solid.tolerance);
  if (volume !== undefined) return { shape: tools.map(facetsOf), volume };
  const tool = tools.at(0);
  const removed = sign < 0 ? recognition.removed.get(faces[0]) : undefined;
  const isInside = removed && faces.every((face) => recognition.removed.has(face));

  if (isInside && removed.faceCount === faces.length) {
    const lids = removed.solid.polygons.filter(({ source }) => source === NO_SOURCE);
    const isTool = tool && lids.every(({ plane }) => isParallel(plane.normal, tool.frame.z));
    return isTool ? { shape: [removed.solid], volume: toolVolume(tool) } : onTrueSurfaces(skin, [removed.solid]);
  }
  if (tool) {
    const whole = facetsOf(tool);
    const planes = whole.polygons.map(({ plane }) => plane);
    if (isInside && isFlatAndConvex(tool, whole)) return onTrueSurfaces(skin, [cutAll(removed.solid, planes)]);
    const shape = isInside
      ? cutAll(
          whole,
          recognition.stock.shape.polygons.map(({ plane }) => plane),
        )
      : whole;
    return { shape: [shape], volume: (toolVolume(tool) * volumeOf(shape)) / volumeOf(whole) };
  }

  const host = recognition.protrusions.get(finding)?.host.plane;
  const around = host
    ? [cut(skin.solid, opposite(host))]
    : [...new Set(faces.flatMap((face) => recognition.removed.get(face)?.solid ?? []))];
  const box = host
    ? []
    : boxAround(
        axesOf(recognition.stock.frame),
        faces.flatMap(({ points }) => points),
      );
  const own = new Set(faces.map(({ index }) => index));
  const pieces = around.flatMap((solid) => componentsOf(cutAll(solid, box)));
  return onTrueSurfaces(
    skin,
    pieces.filter(({ polygons }) => sourcesOf(polygons).some((source) => own.has(source))),
  );
}

function isFlatAndConvex({ kind, outline }: Tool, { points, polygons, tolerance }: PseudoPolyhedron): boolean {
  if (kind !== 'prism' || outline.some(({ sweep }) => sweep)) return false;
  return polygons.every(({ plane }) => points.every((point) => heightAbove(plane, point) <= tolerance));
}

function boxAround(axes: readonly Vec3[], points: readonly Vec3[]): HalfSpace[] {
  return [...axes, ...axes.map(negate)].map((normal) => ({
    normal,
    offset: rangeOf(points, (p) => dot(p, normal))[1],
  }));
}

/** Adds the slivers between facets and their faces, whose thickness is nearly quadratic over each facet. */
function onTrueSurfaces(skin: Skin, shape: PseudoPolyhedron[]): Measured {
  const slivers = ({ points, polygons }: PseudoPolyhedron): number =>
    sumOf(polygons, (polygon) => {
      if (polygon.source === NO_SOURCE || skin.faces[polygon.source].plane) return 0;
      const { surface } = skin.faces[polygon.source].face;
      const [loop] = polygon.loops;
      const gaps = sumOf(loop.keys(), (i) => {
        const middle = midpoint(points[loop.at(i - 1)!], points[loop[i]]);
        return dot(sub(surface.point(...surface.invert(middle)), middle), polygon.plane.normal);
      });
      return (areaOf(points, polygon) * gaps) / loop.length;
    });
  return { shape, volume: sumOf(shape, (solid) => volumeOf(solid) + slivers(solid)) };
}

/** A prism's dimensions are those of what it takes from the stock, along its own axes. */
export function dimensionsOf({ stock }: Recognition, finding: Finding, { shape }: Measured): Dimensions {
  const { type, sign, faces, tools, dimensions, volume } = finding;
  const tool = tools.at(0);
  if (volume !== undefined || tool?.kind === 'turned') return dimensions;
  const isClosed = /pocket|passage|protrusion/.test(type);
  const corners = tool && isClosed ? facetTool(tool, 0).points : shape.flatMap(({ points }) => points);
  if (!corners.length) return dimensions;
  const spread = (axis: Vec3): number =>
    rangeOf(corners, (point) => along(point, ORIGIN, axis)).reduce((a, b) => b - a);
  const frame = tool?.frame ?? stock.frame;

  const facing = faces.reduce(
    (sum, { face, area, points }) => addScaled(sum, faceNormalAt(face, points[0]), area),
    ORIGIN,
  );
  const isEndOn = tool && (isClosed || faces.some(({ plane }) => plane && isParallel(plane.normal, frame.z)));
  const across = tool ? [frame.x, frame.y] : axesOf(frame);
  const down = isEndOn ? frame.z : minBy(across, (axis) => -Math.abs(dot(axis, facing)))!;
  const first = axesOf(frame).find((axis) => isSquare(axis, down) && (isEndOn || !tool || axis === frame.z))!;
  const [length, width] = [spread(first), spread(cross(down, first))].sort((a, b) => (tool && !isEndOn ? 0 : b - a));
  const plan = type.startsWith('hexagonal') ? { acrossFlats: width } : { length, width };
  return { ...plan, ...(sign < 0 ? { depth: spread(down) } : dimensions), ...(tool && cornerRadiusOf(tool.outline)) };
}

function cornerRadiusOf(outline: Outline): Dimensions {
  const corner = outline.find(({ sweep }) => sweep > 0 && sweep < 0.85 * Math.PI);
  return corner ? { cornerRadius: radiusOf(corner) } : {};
}
