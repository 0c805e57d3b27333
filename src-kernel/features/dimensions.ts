import { minBy } from '../math/collections.ts';
import { cross, dot, type Vec3 } from '../math/vec3.ts';
import type { Dimensions, Feature, Finding } from './feature.ts';
import { facingOf, type Measured } from './measure-feature.ts';
import type { Stock } from './stock.ts';
import { axesOf, isParallel, isSquare, rangeOf } from './survey/directions.ts';
import { radiusOf, type Outline } from './tools/outline.ts';
import { facetTool } from './tools/tool.ts';

/** Across its corners a regular hexagon is 1.155 times as wide as across its flats. */
const HEXAGON = 1.16;

/** What the recogniser has not measured is measured on what the feature takes from the stock, along its own axes. */
export function dimensionsOf(
  stock: Stock,
  finding: Finding,
  { shape }: Measured,
): Pick<Feature, 'dimensions' | 'axes'> {
  const { type, sign, faces, tools, dimensions, edges } = finding;
  const tool = tools.at(0);
  const isClosed = /pocket|passage|protrusion/.test(type);
  if (edges || dimensions.diameter || tool?.kind === 'turned') return { dimensions };
  const corners = tool && isClosed ? facetTool(tool, 0).points : shape.flatMap(({ points }) => points);
  if (!corners.length) return { dimensions };
  const spread = (axis: Vec3): number =>
    rangeOf(corners, (point) => dot(point, axis)).reduce((low, high) => high - low);

  // A prism with a floor or a closed outline is as deep as it is long. A groove or step is deep the way that it opens.
  const frame = tool?.frame ?? stock.frame;
  const isGroove = tool && !isClosed && !faces.some(({ plane }) => plane && isParallel(plane.normal, frame.z));
  const facing = facingOf(finding);
  const openings = isGroove ? [frame.x, frame.y] : tool ? [frame.z] : axesOf(frame);
  const down = minBy(openings, (axis) => -Math.abs(dot(axis, facing)))!;
  const first = isGroove ? frame.z : axesOf(frame).find((axis) => isSquare(axis, down))!;
  const [along, across] = [first, cross(down, first)].sort((a, b) => (isGroove ? 0 : spread(b) - spread(a)));

  const [length, width] = [spread(along), spread(across)];
  const plan = type.startsWith('hexagonal') && length < HEXAGON * width ? { acrossFlats: width } : { length, width };
  return {
    dimensions: {
      ...plan,
      ...(sign < 0 ? { depth: spread(down) } : dimensions),
      ...(tool && cornerRadiusOf(tool.outline)),
    },
    axes: { length: along, width: across, depth: down },
  };
}

function cornerRadiusOf(outline: Outline): Dimensions {
  const corner = outline.find(({ sweep }) => sweep > 0 && sweep < 0.85 * Math.PI);
  return corner ? { cornerRadius: radiusOf(corner) } : {};
}
