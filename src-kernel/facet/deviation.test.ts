import { describe, expect, it } from 'vitest';
import { makeCylinder } from '../body/primitives.ts';
import { Plane } from '../geometry/surfaces/plane.ts';
import { WORLD } from '../math/frame.ts';
import { ORIGIN, Z_AXIS } from '../math/vec3.ts';
import { measureDeviation } from './deviation.ts';
import { facetBody } from './facet-body.ts';
import { circle, sheet } from './testing/sheets.ts';

describe('measureDeviation', () => {
  const sagitta = 10 * (1 - Math.cos(Math.PI / 18));

  it('finds the sagitta, the step and the diagonal of a cylinder in 18 strips', () => {
    const { chord, angle, longestEdge } = measureDeviation(
      facetBody(makeCylinder('a', ORIGIN, Z_AXIS, 10, 40), { chord: 1 }),
    );
    expect(chord).toBeCloseTo(sagitta, 9);
    expect(angle).toBeCloseTo(20, 9);
    expect(longestEdge).toBeCloseTo(Math.hypot(40, 20 * Math.sin(Math.PI / 18)), 9);
  });

  it('counts the edges of flat faces', () => {
    const disc = sheet(new Plane(WORLD), [circle(ORIGIN, Z_AXIS, 10), 'left']);
    expect(measureDeviation(facetBody(disc, { chord: 1 })).chord).toBeCloseTo(sagitta, 9);
  });
});
