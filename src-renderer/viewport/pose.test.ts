import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { HOME_DIRECTION, orbited, rotationFacing, zoomed, type Pose } from './pose.ts';

const home: Pose = { target: new Vector3(5, -2, 9), rotation: rotationFacing(HOME_DIRECTION), height: 80 };
const number = fc.integer({ min: -300, max: 300 });
const point = fc.tuple(number, number, number).map((xyz) => new Vector3(...xyz));

/** In heights of the view, from its middle. */
const seen = (at: Vector3, { target, rotation, height }: Pose) =>
  at.clone().sub(target).applyQuaternion(rotation.clone().invert()).divideScalar(height);

test('orbiting keeps its pivot still and the horizon level', () => {
  fc.assert(
    fc.property(point, number, number, (pivot, dx, dy) => {
      const pose = orbited(home, [dx, dy], pivot);
      expect(seen(pivot, pose).distanceTo(seen(pivot, home))).toBeCloseTo(0, 9);
      expect(new Vector3(1, 0, 0).applyQuaternion(pose.rotation).z).toBeCloseTo(0, 9);
    }),
  );
});

test('zooming keeps its point still, even at the limits of the zoom', () => {
  fc.assert(
    fc.property(point, fc.constantFrom(1e-12, 0.5, 3, 1e12), (fixed, factor) => {
      expect(seen(fixed, zoomed(home, factor, fixed)).distanceTo(seen(fixed, home))).toBeCloseTo(0, 6);
    }),
  );
});
