import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Body } from '../body/body.ts';
import { makeFace } from '../body/entities.ts';
import { makeBox, makeCone, makeCylinder, makeSphere, makeTorus } from '../body/primitives.ts';
import { transformBody } from '../body/transform-body.ts';
import { Torus } from '../geometry/surfaces/torus.ts';
import { areaOf, volumeOf } from '../inspect/measure.ts';
import { WORLD } from '../math/frame.ts';
import { rotation } from '../math/transform.ts';
import { ORIGIN, Z_AXIS } from '../math/vec3.ts';
import { facetBody } from './facet-body.ts';
import { shadingOf } from './shading.ts';
import { audit } from './testing/audit.ts';
import { circle, line, vertexAt } from './testing/sheets.ts';

const SOLIDS = {
  box: makeBox('a', ORIGIN, [10, 20, 5]),
  cylinder: makeCylinder('a', ORIGIN, Z_AXIS, 5, 20),
  cone: makeCone('a', ORIGIN, Z_AXIS, 5, 0, 12),
  frustum: makeCone('a', ORIGIN, Z_AXIS, 1, 9, 4),
  sphere: makeSphere('a', ORIGIN, 7),
  torus: makeTorus('a', ORIGIN, Z_AXIS, 8, 2),
  apple: makeTorus('a', ORIGIN, Z_AXIS, 3, 5),
  pinched: makeTorus('a', ORIGIN, Z_AXIS, 4, 4),
  lemon: new Body([makeFace('a', new Torus(WORLD, 4, 9, 'lemon'), [])]),
};

describe('facetBody', () => {
  it.each(Object.entries(SOLIDS))(
    'gives a closed mesh of a %s, within any tolerances and in any position',
    (_, solid) => {
      const tolerances = fc.record({
        chord: fc.constantFrom(0.03, 0.1, 1, 100),
        angle: fc.constantFrom(12, 20, 35, 90),
        longestEdge: fc.constantFrom(Infinity, Infinity, 2),
      });
      fc.assert(
        fc.property(tolerances, fc.integer({ min: 0, max: 6 }), (wanted, turn) => {
          const { facets, volume } = audit(transformBody(solid, rotation([50, 0, 9], [1, 2, 3], turn)), wanted);
          expect(facets.mesh.boundaries()).toHaveLength(0);
          expect(facets.mesh.singularEdges()).toHaveLength(0);
          expect(volume).toBeGreaterThan(0);
          expect(Math.abs(volume - volumeOf(solid))).toBeLessThan(wanted.chord * areaOf(solid));
        }),
        { numRuns: 6 },
      );
    },
  );

  it('spends no triangle that it need not on flat and straight faces', () => {
    expect(facetBody(SOLIDS.box).mesh.triangleCount).toBe(12);
    expect(facetBody(SOLIDS.cylinder, { chord: 1 }).mesh.triangleCount).toBe(36 + 2 * 16);
  });

  it('gives wires as polylines, and lone vertices as points', () => {
    const [a, b, lone] = [vertexAt(ORIGIN), vertexAt([1, 0, 0]), vertexAt([5, 5, 5])];
    const { mesh } = facetBody(new Body([], [line(a, b), circle(ORIGIN, Z_AXIS, 1)], [lone]), { chord: 1 });
    expect(mesh.polylines.map((polyline) => polyline.length)).toEqual([2, 19]);
    expect(mesh.polylines[1].at(-1)).toBe(mesh.polylines[1][0]);
    expect([...mesh.points].map((vertex) => mesh.point(vertex))).toEqual([lone.point]);
  });

  it('shades by true normals', () => {
    const { positions, normals } = shadingOf(facetBody(SOLIDS.sphere));
    normals.forEach((value, i) => expect(value).toBeCloseTo(positions[i] / 7, 5));
  });

  it('facets again only the faces that are new', () => {
    const [side, bottom, top] = SOLIDS.cylinder.faces;
    const before = facetBody(SOLIDS.cylinder, { chord: 0.05 });
    const after = facetBody(new Body([{ ...top }, bottom, side]), { chord: 0.05 });
    expect(after.faces.map((facets) => before.faces.indexOf(facets))).toEqual([-1, 1, 0]);
    expect(after.mesh.boundaries()).toHaveLength(0);
  });

  it('refuses tolerances that need too many triangles, or are not positive', () => {
    const tooMany = /more than 10,000,000 triangles/;
    expect(() => facetBody(SOLIDS.sphere, { chord: 1e-8 })).toThrow(tooMany);
    expect(() => facetBody(SOLIDS.cylinder, { angle: 1e-7 })).toThrow(tooMany);
    expect(() => facetBody(SOLIDS.box, { longestEdge: 1e-3 })).toThrow(tooMany);
    expect(() => facetBody(SOLIDS.torus, { triangleLimit: 100 })).toThrow(/more than 100 triangles/);
    expect(facetBody(SOLIDS.box, { chord: 1e-12 }).mesh.triangleCount).toBe(12);
    for (const key of ['chord', 'angle', 'longestEdge'])
      expect(() => facetBody(SOLIDS.box, { [key]: 0 })).toThrow(/greater than zero/);
  });
});
