import { expect, test } from 'vitest';
import { sumOf } from '../../math/collections.ts';
import { IDENTITY, translation } from '../../math/transform.ts';
import { dot, length } from '../../math/vec3.ts';
import { convexSeries, extractFeatures } from '../extract-features.ts';
import { doubledArea } from '../polyhedra/pseudo-polyhedron.ts';
import { partialSum } from '../series/partial-sum.ts';
import { box, cylinder, less, make, PLATE } from '../testing/parts.ts';
import { featuresCsv } from './csv.ts';
import { writeOpenScad } from './openscad.ts';
import { reportCsg, reportFeatures } from './report.ts';

const drilled = await make(less(PLATE, cylinder([10, 10, -1], 2, 22)));
const slotted = await make(less(PLATE, box([20, -1, 12], [20, 42, 9]), box([28, 18, -1], [4, 4, 22])));

test('a report is in the world', () => {
  const { stock, features } = reportFeatures(drilled, extractFeatures(drilled), translation([100, 0, 0]));
  expect(stock.origin).toEqual([100, 0, 0]);
  expect(features[0]).toMatchObject({ type: 'through-hole', diameter: 4, position: [110, 10, 20] });
});

test('a name stays text in a spreadsheet', () => {
  const { features } = reportFeatures(drilled, extractFeatures(drilled), IDENTITY);
  const firstCell = (name: string) => featuresCsv([{ name, features }]).split('\r\n')[1].split(',through-hole,-1,')[0];
  expect(firstCell('=SUM(A1)')).toBe("'=SUM(A1)");
  expect(firstCell('Plate, "rev B"')).toBe('"Plate, ""rev B"""');
  expect(firstCell('a;@b')).toBe('"a;\'@b"');
});

test('a name stays in its comment in OpenSCAD', () => {
  const lines = writeOpenScad([{ name: 'a\ncube(9);', ...reportCsg(slotted, 'disjunctive', IDENTITY) }]).split('\n');
  expect(
    lines
      .slice(0, 9)
      .map((line) => line.trim())
      .join(' '),
  ).toBe('// a cube(9); difference() { H0(); difference() { H1(); H2(); } H3(); }');
  expect(lines.filter((line) => line.startsWith('module H'))).toHaveLength(4);
});

test('each partial sum is drawn as a closed boundary, and the last is the part’s', () => {
  const terms = convexSeries(slotted);
  for (let count = 1; count <= terms.length; count++) {
    const volume = sumOf(
      partialSum(terms, count).tiles,
      (tile) => dot(doubledArea(tile, [...tile.keys()]), tile[0]) / 6,
    );
    expect(volume).toBeCloseTo(
      sumOf(terms.slice(0, count), (term) => term.sign * term.volume),
      6,
    );
  }
  const area = sumOf(partialSum(terms, terms.length).tiles, (tile) => length(doubledArea(tile, [...tile.keys()])) / 2);
  expect(area).toBeCloseTo(8800 + 2 * 40 * 8 - 2 * 20 * 8 + 16 * 12 - 32, 6);
});
