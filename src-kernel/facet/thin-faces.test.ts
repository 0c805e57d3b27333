import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Body, type Edge, type Side } from '../body/body.ts';
import { makeEdge, makeFace } from '../body/entities.ts';
import { Circle } from '../geometry/curves/circle.ts';
import { Cone } from '../geometry/surfaces/cone.ts';
import { Cylinder } from '../geometry/surfaces/cylinder.ts';
import { Plane } from '../geometry/surfaces/plane.ts';
import { makeFrame, WORLD } from '../math/frame.ts';
import { TAU } from '../math/scalar.ts';
import { ORIGIN, X_AXIS, Y_AXIS, Z_AXIS, type Vec3 } from '../math/vec3.ts';
import { facetBody } from './facet-body.ts';
import { audit } from './testing/audit.ts';
import { arc, circle, edgeOn, line, sheet, vertexAt } from './testing/sheets.ts';
import { surveyFacets } from './testing/survey.ts';

const plane = new Plane(WORLD);
const COARSE = { chord: 5, angle: 45 };

function circleFrom(angle: number, radius: number, height = 0) {
  const curve = new Circle(makeFrame([0, 0, height], Z_AXIS), radius);
  const vertex = vertexAt(curve.point(angle));
  return makeEdge('circle', curve, angle, angle + TAU, vertex, vertex);
}

function polygon(points: Vec3[]): [Edge, Side][] {
  const vertices = points.map((point) => vertexAt(point, 0.1));
  return vertices.map((vertex, i) => [line(vertex, vertices[(i + 1) % vertices.length]), 'left']);
}

describe('where coarse polylines would cross, their edges are split', () => {
  it('in a thin ring', () => {
    audit(sheet(plane, [circleFrom(0, 10), 'left'], [circleFrom(0.3, 9.99), 'right']), COARSE);
  });

  it('for a hole that lies between an arc and its chord', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 44 }), (degrees) => {
        const center: Vec3 = [9.85 * Math.cos((degrees * TAU) / 360), 9.85 * Math.sin((degrees * TAU) / 360), 0];
        audit(sheet(plane, [circle(ORIGIN, Z_AXIS, 10), 'left'], [circle(center, Z_AXIS, 0.1), 'right']), COARSE);
      }),
    );
  });

  it('at the cusps of a crescent', () => {
    const [a, b] = [vertexAt([-10, 0, 0]), vertexAt([10, 0, 0])];
    for (const [inner, outer] of [
      [0.5, 0.6],
      [4, 4.2],
      [10, 10.3],
    ]) {
      expect(
        audit(sheet(plane, [arc(a, [0, inner, 0], b), 'left'], [arc(a, [0, outer, 0], b), 'right']), COARSE).area,
      ).toBeGreaterThan(0);
    }
  });

  it('in a thin band round a cylinder or a cone', () => {
    const cylinder = new Cylinder(WORLD, 10);
    const wave = (phase: number, lift: number) =>
      edgeOn(cylinder, (t) => [phase + TAU * t, lift + 3 * Math.sin(phase + TAU * t)]);
    audit(sheet(cylinder, [wave(0, 0), 'left'], [wave(0.4, 0.05), 'right']), COARSE);
    const cone = new Cone(WORLD, 10, 1.2);
    audit(sheet(cone, [circleFrom(0, 10), 'left'], [circleFrom(0.4, 10 + 0.05 * cone.slope, 0.05), 'right']), COARSE);
  });
});

describe('a face keeps exactly its edges for a boundary', () => {
  const expectMatched = (body: Body) =>
    expect(surveyFacets(facetBody(body, COARSE))).toMatchObject({ unmatchedEdges: 0, collapsed: 0 });

  it('where they truly cross', () => {
    const point = fc.tuple(fc.noBias(fc.integer({ min: 0, max: 1e6 })), fc.noBias(fc.integer({ min: 0, max: 1e6 })));
    fc.assert(
      fc.property(fc.array(point, { minLength: 4, maxLength: 12 }), (points) => {
        expectMatched(sheet(plane, ...polygon(points.map(([x, y]) => [x / 1e3, y / 1e3, 0]))));
      }),
    );
  });

  it('where a hole pokes out by less than its tolerance', () => {
    const square = polygon([ORIGIN, [10, 0, 0], [10, 10, 0], [0, 10, 0]]);
    expectMatched(sheet(plane, ...square, [{ ...circle([9, 5, 0], Z_AXIS, 1.01), tolerance: 0.02 }, 'right']));
  });

  it('where a hole touches them with no vertex there', () => {
    const square = polygon([ORIGIN, [10, 0, 0], [10, 10, 0], [0, 10, 0]]);
    expectMatched(sheet(plane, ...square, [circle([9, 5, 0], Z_AXIS, 1), 'right']));
    expectMatched(sheet(plane, [circle(ORIGIN, Z_AXIS, 2), 'left'], [circle([1, 0, 0], Z_AXIS, 1), 'right']));
  });

  it('where they lie further off the surface than the chord', () => {
    const rims = [0, 5].map((z) => ({ ...circle([0.02, 0, z], [0.001, 0, 1], 10.03), tolerance: 0.06 }));
    const facets = facetBody(sheet(new Cylinder(WORLD, 10), [rims[0], 'left'], [rims[1], 'right']), { chord: 0.005 });
    expect(surveyFacets(facets)).toMatchObject({ unmatchedEdges: 0, collapsed: 0, folded: 0 });
    expect(facets.mesh.triangleCount).toBeLessThan(250);
  });

  it('where they lie within their tolerance of an apex', () => {
    const cone = new Cone(WORLD, 0, 1);
    const tip = { ...edgeOn(cone, (t) => [TAU * t, 1e-3]), tolerance: 0.01 };
    expectMatched(sheet(cone, [tip, 'right']));
    expectMatched(sheet(cone, [tip, 'left'], [circleFrom(0, 5 * cone.slope, 5), 'right']));
  });

  it('where three faces share one', () => {
    const [a, b] = [vertexAt(ORIGIN), vertexAt([0, 0, 10])];
    const spine = line(a, b);
    const fin = (x: Vec3, normal: Vec3) =>
      makeFace('fin', new Plane(makeFrame(ORIGIN, normal)), [
        { edge: spine, side: 'left' },
        { edge: arc(a, [5 * x[0], 5 * x[1], 5], b), side: 'right' },
      ]);
    const { facets } = audit(new Body([fin(X_AXIS, Y_AXIS), fin([-1, 0, 0], [0, -1, 0]), fin(Y_AXIS, [-1, 0, 0])]), {
      chord: 0.1,
      longestEdge: 2,
    });
    expect(facets.mesh.singularEdges()).toHaveLength(5);
  });
});
