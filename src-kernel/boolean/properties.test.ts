import fc from 'fast-check';
import { expect, it } from 'vitest';
import { transformBody } from '../body/transform-body.ts';
import { locatePoint } from '../cells/containment.ts';
import { areaOf, volumeOf } from '../inspect/measure.ts';
import { compose, rotation, translation } from '../math/transform.ts';
import { intersect, partition, subtract, union } from './booleans.ts';
import { alignedRecipe, anyPoint, anyRecipe, build, holds } from './testing/solids.ts';

const step = (origin = 'step') => ({ origin, allowEmpty: true });
const RULES = [
  [union, (a: boolean, b: boolean) => a || b],
  [subtract, (a: boolean, b: boolean) => a && !b],
  [intersect, (a: boolean, b: boolean) => a && b],
] as const;

it('conserves volume between union, intersection and partition', () => {
  fc.assert(
    fc.property(anyRecipe, anyRecipe, (first, second) => {
      const bodies = [build('a', first), build('b', second)];
      const [either, both, cells] = [union, intersect, partition].map((combine) => volumeOf(combine(bodies, step())));
      expect((either + both) / (volumeOf(bodies[0]) + volumeOf(bodies[1]))).toBeCloseTo(1, 6);
      expect(cells / either).toBeCloseTo(1, 6);
    }),
    { numRuns: 25 },
  );
});

it('leaves nothing of a body less itself, and adds nothing by joining it to itself', () => {
  fc.assert(
    fc.property(anyRecipe, anyRecipe, (first, second) => {
      const body = union([build('a', first), build('b', second)], step('body'));
      expect(subtract([body, body], step()).isEmpty).toBe(true);
      expect(areaOf(union([body, body], step())) / areaOf(body)).toBeCloseTo(1, 6);
    }),
    { numRuns: 8 },
  );
});

it('gives the same measures and counts after a rigid motion of both', () => {
  fc.assert(
    fc.property(alignedRecipe, alignedRecipe, anyPoint, anyPoint, (first, second, axis, offset) => {
      const bodies = [build('a', first), build('b', second)];
      const motion = compose(translation(offset), rotation(offset, axis, 1));
      const still = subtract(bodies, step());
      const moved = subtract(
        bodies.map((body) => transformBody(body, motion)),
        step(),
      );
      expect(volumeOf(moved)).toBeCloseTo(volumeOf(still), 4);
      expect(areaOf(moved)).toBeCloseTo(areaOf(still), 4);
      expect(moved.faces).toHaveLength(still.faces.length);
    }),
    { numRuns: 25 },
  );
});

it('holds the points that its tree of operations holds', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...RULES), anyRecipe), { minLength: 2, maxLength: 3 });
  fc.assert(
    fc.property(anyRecipe, steps, fc.array(anyPoint, { minLength: 30, maxLength: 30 }), (stock, steps, points) => {
      const body = steps.reduce(
        (made, [[combine], recipe], i) => combine([made, build(`tool${i}`, recipe)], step(`step${i}`)),
        build('stock', stock),
      );
      for (const point of points) {
        const inside = steps.reduce((was, [[, rule], recipe]) => rule(was, holds(recipe, point)), holds(stock, point));
        expect(locatePoint(body, point)).toBe(inside ? 'inside' : 'outside');
      }
    }),
    { numRuns: 20 },
  );
});
