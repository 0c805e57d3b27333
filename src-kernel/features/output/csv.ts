import type { Vec3 } from '../../math/vec3.ts';
import type { Dimensions } from '../feature.ts';
import type { FeatureReport } from './report.ts';

const DIMENSIONS: readonly (keyof Dimensions)[] = [
  'diameter',
  'radius',
  'acrossFlats',
  'length',
  'width',
  'depth',
  'height',
  'cornerRadius',
  'counterboreDiameter',
  'counterboreDepth',
  'countersinkDiameter',
  'countersinkAngle',
];

type Cell = string | number | undefined;

/** One row a feature, in millimetres and degrees. The byte-order mark tells spreadsheets that it is UTF-8. */
export function featuresCsv(bodies: readonly { name: string; features: readonly FeatureReport[] }[]): string {
  const header = ['body', 'type', 'sign', 'volume', ...DIMENSIONS, 'x', 'y', 'z', 'directions', 'faces'];
  const rows = bodies.flatMap(({ name, features }) =>
    features.map((feature): Cell[] => [
      name,
      feature.type,
      feature.sign,
      feature.volume,
      ...DIMENSIONS.map((dimension) => feature[dimension]),
      ...[0, 1, 2].map((k) => feature.position?.[k]),
      feature.directions.map(writeDirection).join(' '),
      feature.faces.join(' '),
    ]),
  );
  return `\uFEFF${[header, ...rows].map((row) => `${row.map(writeCell).join(',')}\r\n`).join('')}`;
}

const rounded = (value: number): number => Number(value.toFixed(6)) + 0;
const writeDirection = (direction: Vec3): string => `(${direction.map(rounded).join(' ')})`;

/** A spreadsheet would run text that starts like a formula, so an apostrophe goes before it. */
function writeCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : String(rounded(cell));
  const text = cell.replace(/(^|[;\t\r\n])(?=\s*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
