/** Primitives that know their own inside, to judge Booleans by. */
import fc from 'fast-check';
import { Body } from '../../body/body.ts';
import { makeVertex, straightEdge } from '../../body/entities.ts';
import { makeBox, makeCone, makeSphere, makeTorus } from '../../body/primitives.ts';
import { makeFrame, toLocal } from '../../math/frame.ts';
import { add, addScaled, normalize, scale, X_AXIS, Y_AXIS, Z_AXIS, type Vec3 } from '../../math/vec3.ts';

export interface Recipe {
  readonly kind: 'box' | 'cylinder' | 'cone' | 'sphere' | 'torus';
  readonly center: Vec3;
  readonly axis: Vec3;
  readonly size: Vec3;
}

const triple = (number: fc.Arbitrary<number>) => fc.tuple(number, number, number) as fc.Arbitrary<Vec3>;
const hundredths = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: 100 * min, max: 100 * max })).map((n) => n / 100);
const kind = fc.constantFrom<Recipe['kind']>('box', 'cylinder', 'cone', 'sphere', 'torus');

/** On a coarse grid, where nearly every pair has something tangent, coplanar or coaxial. */
export const alignedRecipe: fc.Arbitrary<Recipe> = fc.record({
  kind,
  center: triple(fc.integer({ min: -1, max: 1 })),
  axis: fc.constantFrom(X_AXIS, Y_AXIS, Z_AXIS),
  size: triple(fc.integer({ min: 1, max: 3 })),
});

export const anyRecipe = fc.oneof(
  alignedRecipe,
  fc.record({
    kind,
    center: triple(hundredths(-1, 1)),
    axis: triple(hundredths(-1, 1)).map((axis) => add(axis, [0, 0, 1.1])),
    size: triple(hundredths(1, 3)),
  }),
);

export const anyPoint = triple(hundredths(-3, 3)).map((point) => add(point, [0.0013, 0.0029, 0.0047]));

export function build(id: string, { kind, center, axis, size }: Recipe): Body {
  const [radius, height] = size;
  if (kind === 'box') return makeBox(id, addScaled(center, size, -1), scale(size, 2));
  if (kind === 'sphere') return makeSphere(id, center, radius);
  if (kind === 'torus') return makeTorus(id, center, axis, radius + 1, 1);
  return makeCone(
    id,
    addScaled(center, normalize(axis), -height),
    axis,
    radius,
    kind === 'cone' ? 0 : radius,
    2 * height,
  );
}

export function holds({ kind, center, axis, size }: Recipe, point: Vec3): boolean {
  if (kind === 'box') return point.every((x, k) => Math.abs(x - center[k]) < size[k]);
  const [radius, height] = size;
  const [x, y, z] = toLocal(makeFrame(center, axis), point);
  if (kind === 'sphere') return Math.hypot(x, y, z) < radius;
  if (kind === 'torus') return Math.hypot(Math.hypot(x, y) - radius - 1, z) < 1;
  return Math.abs(z) < height && Math.hypot(x, y) < (kind === 'cone' ? (radius * (height - z)) / (2 * height) : radius);
}

/** A level rectangle whose normal is up. */
export function sheet(id: string, [x, y, z]: Vec3, width: number, depth: number): Body {
  const top = makeBox(id, [x, y, z - 1], [width, depth, 1]).faces.filter((face) => face.id === `${id}/top`);
  return new Body(top.map((face) => ({ ...face, material: 'none' })));
}

export function wire(id: string, from: Vec3, to: Vec3): Body {
  return new Body([], [straightEdge(`${id}/edge`, makeVertex(`${id}/start`, from), makeVertex(`${id}/end`, to))]);
}
