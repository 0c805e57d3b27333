import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Body } from '../body/body.ts';
import { makeFace } from '../body/entities.ts';
import { interpolateCurve } from '../geometry/spline/interpolate.ts';
import { Extrusion } from '../geometry/surfaces/extrusion.ts';
import { OffsetSurface } from '../geometry/surfaces/offset-surface.ts';
import { Revolution } from '../geometry/surfaces/revolution.ts';
import { SplineSurface } from '../geometry/surfaces/spline-surface.ts';
import { areaOf } from '../inspect/measure.ts';
import { ORIGIN, Z_AXIS } from '../math/vec3.ts';
import { facetBody } from './facet-body.ts';
import { audit } from './testing/audit.ts';
import { edgeOn, ovalOn, polygonOn, sheet, splineSheet, UNIT_SQUARE } from './testing/sheets.ts';
import { surveyFacets } from './testing/survey.ts';

const whole = (surface: Parameters<typeof sheet>[0]) => sheet(surface, ...polygonOn(surface, UNIT_SQUARE));

describe('free-form faces', () => {
  it('meet the tolerances on any hills, with a hole', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 36, maxLength: 36 }),
        fc.constantFrom(0.05, 0.5),
        (heights, chord) => {
          const surface = splineSheet(3, 6, (i, j) => [10 * i, 10 * j + i * i, heights[6 * i + j]]);
          audit(
            sheet(surface, ...polygonOn(surface, UNIT_SQUARE), [ovalOn(surface, [0.4, 0.5], [0.2, 0.1]), 'right']),
            { chord },
          );
        },
      ),
      { numRuns: 10 },
    );
  });

  it('do not lose a small bump in a flat field', () => {
    const { facets } = audit(whole(splineSheet(3, 30, (i, j) => [i, j, i === 9 && j === 17 ? 1 : 0])), { chord: 0.02 });
    expect(Math.max(...facets.mesh.positions.filter((_, i) => i % 3 === 2))).toBeGreaterThan(4 / 9 - 0.02);
  });

  it('may have a side that is one point, in u or in v', () => {
    const corner = (a: number, b: number) => [10 * a * Math.cos(b / 2), 10 * a * Math.sin(b / 2), -a * a] as const;
    for (const surface of [
      splineSheet(3, 4, corner),
      splineSheet(3, 4, (i, j) => corner(j, i)),
      splineSheet(3, 4, (i, j) => corner(3 - i, j)),
    ]) {
      expect(surface.poles).toHaveLength(1);
      audit(whole(surface), { chord: 0.02 });
    }
  });

  it('follow a crease without endless splitting', () => {
    const facets = facetBody(whole(splineSheet(1, 3, (i, j) => [50 * i, 50 * j, i === 1 ? 30 : 0])), { chord: 0.1 });
    expect(surveyFacets(facets)).toMatchObject({ unmatchedEdges: 0, collapsed: 0, folded: 0 });
    expect(surveyFacets(facets).area).toBeCloseTo(200 * Math.hypot(50, 30), -1);
    expect(facets.mesh.triangleCount).toBeLessThan(3000);
  });

  it('that fold over themselves still give a mesh of their edges, and a small one', () => {
    const crumpled = splineSheet(3, 12, (i, j) => {
      const stray = Math.min(i, j, 11 - i, 11 - j) < 2 ? 0 : 1.9;
      return [i + stray * Math.sin(7 * i * j), j + stray * Math.cos(5 * i + j * j), 0];
    });
    const facets = facetBody(whole(crumpled), { chord: 0.02 });
    expect(surveyFacets(facets).unmatchedEdges).toBe(0);
    expect(facets.mesh.triangleCount).toBeLessThan(25_000);
  });

  it('are refused where they lap over themselves, and their edges could be on either sheet', () => {
    const scroll = splineSheet(3, 40, (i, j) => [10 * Math.cos(i / 3), 10 * Math.sin(i / 3), j + 5 * Math.cos(i / 3)]);
    const rim = (v: number) => edgeOn(scroll, (t) => [0.2 + (t * 6 * Math.PI) / 37, v]);
    expect(() => facetBody(sheet(scroll, [rim(0.2), 'left'], [rim(0.8), 'right']), { chord: 0.02 })).toThrow(
      /laps over itself/,
    );
  });

  it('keep their area where they are as slender as a wire', () => {
    const helix = interpolateCurve(
      Array.from({ length: 49 }, (_, i) => [20 * Math.cos(i / 4), 20 * Math.sin(i / 4), i / 4] as const),
    );
    const count = helix.points.length / 3;
    const section = [
      [1, 0],
      [1, 1],
      [0, 1],
    ];
    const points = Array.from({ length: count }, (_, i) => {
      const [x, y, z] = helix.points.subarray(3 * i, 3 * i + 3);
      return section.flatMap(([out, up]) => [x * (1 + out / 200), y * (1 + out / 200), z + up / 10]);
    });
    const knots = helix.knots.map((knot) => knot / helix.domain[1]);
    const wire = whole(
      new SplineSurface(3, 2, knots, Float64Array.of(0, 0, 0, 1, 1, 1), Float64Array.from(points.flat())),
    );
    const { area, triangles } = audit(wire, { chord: 0.1 });
    expect(area / areaOf(wire)).toBeCloseTo(1, 1.7);
    expect(triangles).toBeLessThan(1500);
  });

  it('include offsets, closed extrusions and turned splines', () => {
    audit(
      whole(
        new OffsetSurface(
          splineSheet(3, 4, (i, j) => [10 * i, 10 * j, (i * j) % 3]),
          2,
        ),
      ),
      { chord: 0.02 },
    );

    const tube = new Extrusion(
      interpolateCurve(
        [
          [9, 0, 0],
          [0, 5, 0],
          [-3, 1, 0],
          [-8, -4, 0],
          [1, -2, 0],
        ],
        true,
      ),
      Z_AXIS,
    );
    const [low, high] = [0, 20].map((v) => edgeOn(tube, (t) => [t * tube.uPeriod, v], undefined, undefined, 200));
    audit(sheet(tube, [low, 'left'], [high, 'right']), { chord: 0.02 });

    const vase = new Revolution(
      interpolateCurve([ORIGIN, [8, 0, 3], [4, 0, 10], [5, 0, 15], [0, 0, 18]]),
      ORIGIN,
      Z_AXIS,
    );
    expect(audit(new Body([makeFace('vase', vase, [])]), { chord: 0.05 }).facets.mesh.boundaries()).toHaveLength(0);
  });
});
