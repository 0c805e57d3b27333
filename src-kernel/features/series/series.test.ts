import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sumOf } from '../../math/collections.ts';
import { rotation, transformPoint } from '../../math/transform.ts';
import { add, type Vec3 } from '../../math/vec3.ts';
import { convexHull } from '../polyhedra/convex-hull.ts';
import { volumeOf } from '../polyhedra/pseudo-polyhedron.ts';
import { grid, termHolds, treeHolds, voxelSolid } from '../testing/voxels.ts';
import { specialDifference } from './difference.ts';
import { csgTree, SERIES_FORMS, type CsgNode } from './forms.ts';
import { alternatingSeries } from './series.ts';

const TILT = rotation([3, -2, 1], [1, 2, 3], 0.7);

const written = (node: CsgNode): string =>
  node.op === 'term' ? `H${node.term}` : `(${node.children.map(written).join(node.op === 'union' ? ' + ' : ' - ')})`;

describe('the convex hull', () => {
  test('has one polygon for each plane, however the solid is turned', () => {
    const hull = convexHull(voxelSolid(grid(4, 3, 2), TILT));
    expect(hull.polygons.map(({ loops }) => loops[0].length)).toEqual([4, 4, 4, 4, 4, 4]);
    expect(volumeOf(hull)).toBeCloseTo(24, 10);
  });

  test('takes the solid’s own planes', () => {
    const solid = voxelSolid(grid(2, 2, 2), TILT);
    const own = new Set(solid.polygons.map(({ plane }) => plane));
    expect(convexHull(solid).polygons.every(({ plane }) => own.has(plane))).toBe(true);
  });

  test('of flat points is empty', () => {
    const points = grid(3, 3, 1).map((point) => transformPoint(TILT, point));
    expect(convexHull({ points, polygons: [], tolerance: 1e-8 }).polygons).toEqual([]);
  });
});

describe('the special difference', () => {
  test('parts a deficiency whose components meet only along an edge', () => {
    const solid = voxelSolid(
      grid(4, 4, 2).filter(([x, y, z]) => !(z === 1 && x === y && x % 3 !== 0)),
      TILT,
    );
    const { deficiency } = specialDifference(convexHull(solid), solid);
    expect(deficiency.map((piece) => +volumeOf(piece).toFixed(9))).toEqual([1, 1]);
  });

  test('finds a void', () => {
    const solid = voxelSolid(grid(3, 3, 3).filter((cube) => String(cube) !== '1,1,1'));
    expect(alternatingSeries(solid).map(({ sign, volume }) => sign * volume)).toEqual([27, -1]);
  });
});

describe('the series', () => {
  test('of Figure 1, a block with a slot and a hole, is H0 - H1 + H2 - H3', () => {
    const isCut = ([x, y, z]: Vec3) => (z === 3 && x > 0 && x < 4) || (x === 2 && y === 2);
    const terms = alternatingSeries(
      voxelSolid(
        grid(5, 5, 4).filter((cube) => !isCut(cube)),
        TILT,
      ),
    );
    expect(terms.map(({ sign, parent }) => [sign, parent])).toEqual([
      [1, undefined],
      [-1, 0],
      [1, 1],
      [-1, 2],
    ]);
    expect(written(csgTree(terms, 'alternating'))).toBe('(H0 - (H1 - (H2 - H3)))');
    expect(written(csgTree(terms, 'disjunctive'))).toBe('(H0 - (H1 - H2) - H3)');
    expect(terms[1].volume - terms[2].volume).toBeCloseTo(15, 9);
    expect(terms[3].volume).toBeCloseTo(3, 9);
  });

  test('of Figure 4, a plate with a protrusion, is the plate plus the protrusion', () => {
    const terms = alternatingSeries(voxelSolid([...grid(3, 3, 1), [1, 1, 1], [1, 1, 2]], TILT));
    expect(written(csgTree(terms, 'conjunctive'))).toBe('((H0 - H1) + H2)');
    expect(terms[0].volume - terms[1].volume).toBeCloseTo(9, 9);
    expect(terms[2].volume).toBeCloseTo(2, 9);
    expect(terms.some(({ partitioned }) => partitioned)).toBe(false);
  });

  test('ends, by partitioning, on a part that does not converge unaided', () => {
    // A cube with a cross-shaped hollow: the hull of the hollow's own deficiency is the hollow's again.
    const solid = voxelSolid(
      grid(3, 3, 3).filter((cube) => cube.filter((x) => x === 1).length < 2),
      TILT,
    );
    const [hollow] = specialDifference(convexHull(solid), solid).deficiency;
    const [rest] = specialDifference(convexHull(hollow), hollow).deficiency;
    expect(volumeOf(convexHull(rest))).toBeCloseTo(volumeOf(convexHull(hollow)), 9);

    const terms = alternatingSeries(solid);
    expect(terms.some(({ partitioned }) => partitioned)).toBe(true);
    expect(sumOf(terms, ({ sign, volume }) => sign * volume)).toBeCloseTo(20, 9);
  });

  test('and each of its forms hold just the points of any set of cubes', () => {
    const cubes = grid(4, 3, 3);
    fc.assert(
      fc.property(fc.subarray(cubes, { minLength: 6 }), fc.double({ min: 0, max: 6, noNaN: true }), (filled, angle) => {
        const placement = rotation([5, 1, 2], [2, -1, 3], angle);
        const terms = alternatingSeries(voxelSolid(filled, placement));
        const trees = SERIES_FORMS.map((form) => csgTree(terms, form));
        for (const cube of cubes) {
          const point = transformPoint(placement, add(cube, [0.3141, 0.5772, 0.7071]));
          expect(sumOf(terms, (term) => (termHolds(term, point) ? term.sign : 0))).toBe(Number(filled.includes(cube)));
          for (const tree of trees) expect(treeHolds(terms, tree, point)).toBe(filled.includes(cube));
        }
      }),
    );
  });
});
