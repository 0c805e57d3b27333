/** Features in words and figures, in the user's units. */
import type { Dimensions } from '../../../src-kernel/features/feature.ts';
import type { Vec3 } from '../../../src-kernel/math/vec3.ts';
import type { QueryResult } from '../../../src-main/worker/registry.ts';
import { formatAngle, formatLength, formatNumber, formatSize, unitLength } from '../../state/units.ts';

export type Found = QueryResult<'features'>;
export type Member = Found['groups'][number]['members'][number];

export const DIMENSION_NAMES: Record<keyof Dimensions, string> = {
  diameter: 'Diameter',
  radius: 'Radius',
  acrossFlats: 'Across flats',
  length: 'Length',
  width: 'Width',
  depth: 'Depth',
  height: 'Height',
  cornerRadius: 'Corner radius',
  counterboreDiameter: 'Counterbore Ø',
  counterboreDepth: 'Counterbore depth',
  countersinkDiameter: 'Countersink Ø',
  countersinkAngle: 'Countersink angle',
};

export function formatDimension(name: keyof Dimensions, value: number): string {
  return name === 'countersinkAngle' ? formatAngle(value) : formatLength(value);
}

/** The one figure that a machinist would call it by. */
export function callout({ label, dimensions }: Member): string {
  const { diameter, radius, acrossFlats, length, width, depth, height } = dimensions;
  const figure = (value: number): string => formatNumber(value / unitLength(), unitLength() === 1 ? 2 : 3);
  if (diameter) return `Ø${figure(diameter)}`;
  if (radius) return `R${figure(radius)}`;
  if (height) return `${figure(height)} high`;
  if (label.endsWith('passage'))
    return acrossFlats ? `${figure(acrossFlats)} AF` : `${figure(length!)} × ${figure(width!)}`;
  if (label === 'Chamfer' && width) return figure(Math.min(width, depth ?? width));
  if (label === 'Bevel' || label === 'Contour') return '';
  return depth ? `${figure(depth)} deep` : '';
}

export function describeStock({ kind, size }: Found['stock']): string {
  if (kind === 'cylinder') return `Ø${formatNumber(size[0] / unitLength())} × ${formatLength(size[2])}`;
  return kind === 'box' ? formatSize(size) : 'Its convex hull';
}

export function describeDirection(direction: Vec3): string {
  const axis = direction.findIndex((component) => Math.abs(component) > 1 - 1e-6);
  if (axis >= 0) return `${direction[axis] < 0 ? '−' : '+'}${'XYZ'[axis]}`;
  return `(${direction.map((component) => formatNumber(Number(component.toFixed(2)), 2)).join(', ')})`;
}
