import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boxContains } from '../math/box.ts';
import { transformPoint } from '../math/transform.ts';
import { add, distance, readVec3, scale, sub } from '../math/vec3.ts';
import { Ellipse } from './curves/ellipse.ts';
import { SplineCurve } from './curves/spline-curve.ts';
import { simplifyCurve } from './simplify.ts';
import { toSpline } from './spline/convert.ts';
import { transformRange } from './surfaces/profile.ts';
import { between, curves, motions, tilted, within } from './testing/samples.ts';

const shares = between(0.013, 0.987);

describe.each(curves)('a %s', (_, curve) => {
  const at = (share) => within(curve.domain, share);

  test('has the derivatives that differences give', () => {
    fc.assert(
      fc.property(shares, (share) => {
        const [here, next] = [new Float64Array(9), new Float64Array(9)];
        curve.evaluate(at(share), 2, here);
        curve.evaluate(at(share) + 1e-7, 1, next);
        for (const k of [0, 3]) {
          expect(distance(scale(sub(readVec3(next, k), readVec3(here, k)), 1e7), readVec3(here, k + 3))).toBeLessThan(
            1e-4,
          );
        }
      }),
    );
  });

  test('inverts its own points, and finds no point farther than a sample', () => {
    const offsets = fc.tuple(between(-3, 3), between(-3, 3), between(-3, 3));
    fc.assert(
      fc.property(shares, offsets, (share, offset) => {
        expect(curve.invert(curve.point(at(share)))).toBeCloseTo(at(share), 8);
        const point = add(curve.point(at(share)), offset);
        const sampled = Math.min(...Array.from({ length: 201 }, (_, i) => distance(curve.point(at(i / 200)), point)));
        expect(distance(curve.point(curve.invert(point)), point)).toBeLessThan(sampled + 1e-9);
      }),
    );
  });

  test('moves with its parameter, stays in its bounds, and converts to a spline exactly', () => {
    fc.assert(
      fc.property(shares, shares, motions, (start, share, motion) => {
        const [from, to] = [at(start), at(curve.period ? start + 0.9 : 1)];
        const t = from + share * (to - from);
        const [moved] = transformRange(curve, [t, t], motion);
        expect(distance(curve.transformed(motion).point(moved), transformPoint(motion, curve.point(t)))).toBeLessThan(
          1e-9,
        );
        expect(boxContains(curve.bounds(from, to), curve.point(t), 1e-12)).toBe(true);
        const spline = toSpline(curve, from, to);
        expect(distance(spline.point(spline.invert(curve.point(t))), curve.point(t))).toBeLessThan(1e-9);
        expect(spline.length(from, to)).toBeCloseTo(curve.length(from, to), 6);
      }),
    );
  });

  test('is recognised in a spline only if it is a line or a circle', () => {
    const simple = simplifyCurve(toSpline(curve, at(0.1), at(0.8)));
    expect(simple.kind).toBe(['line', 'circle'].includes(curve.kind) ? curve.kind : 'spline');
    expect(distance(simple.tangent(simple.invert(curve.point(at(0.5)))), curve.tangent(at(0.5)))).toBeLessThan(1e-7);
  });
});

test("an ellipse's length is the elliptic integral", () => {
  expect(new Ellipse(tilted, 2, 1).length(0, 2 * Math.PI)).toBeCloseTo(9.688448220547675, 11);
});

test('a spline whose knots do not suit its points is refused', () => {
  expect(() => new SplineCurve(2, Float64Array.of(0, 0, 1, 1), new Float64Array(9))).toThrow(/do not agree/);
  expect(() => new SplineCurve(1, Float64Array.of(0, 1, 0, 1), new Float64Array(6))).toThrow(/do not increase/);
});
