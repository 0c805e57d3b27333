import { Matrix4, OrthographicCamera, PerspectiveCamera, Quaternion, Ray, Sphere, Vector3 } from 'three';
import type { Vec2 } from '../../src-kernel/math/vec2.ts';
import type { Vec3 } from '../../src-kernel/math/vec3.ts';
import { HOME_DIRECTION, blend, orbited, panned, rotationFacing, zoomed, type Pose } from './pose.ts';

const FIELD_OF_VIEW = 30;
const DISTANCE_PER_HEIGHT = 0.5 / Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
const GLIDE_MILLISECONDS = 260;

/** Where the model is seen from. Screen points are CSS pixels from the viewport's top left. */
export class Camera {
  pose: Pose = $state.raw({ target: new Vector3(), rotation: rotationFacing(HOME_DIRECTION), height: 150 });
  size: Vec2 = $state.raw([1, 1]);
  perspective = $state(false);
  gliding = $state(false);
  /** What the near and far planes must leave room for. */
  scenery: Sphere = $state.raw(new Sphere(new Vector3(), 1));

  readonly lens: PerspectiveCamera | OrthographicCamera = $derived(this.#makeLens());
  readonly toClip: Matrix4 = $derived(this.lens.projectionMatrix.clone().multiply(this.lens.matrixWorldInverse));
  /** The unit vector from the target to the eye. */
  readonly backward: Vector3 = $derived(new Vector3(0, 0, 1).applyQuaternion(this.pose.rotation));

  #frame = 0;

  project(point: Vec3): Vec2 {
    const { x, y } = new Vector3(...point).applyMatrix4(this.toClip);
    return [((x + 1) / 2) * this.size[0], ((1 - y) / 2) * this.size[1]];
  }

  ray([x, y]: Vec2): Ray {
    const through = new Vector3((2 * x) / this.size[0] - 1, 1 - (2 * y) / this.size[1], -1).unproject(this.lens);
    const direction = this.perspective ? through.clone().sub(this.lens.position) : this.backward.clone().negate();
    return new Ray(through, direction.normalize());
  }

  /** The length that one pixel covers at a point, or at the target. */
  pixelSize(at: Vector3 = this.pose.target): number {
    const { height } = this.pose;
    if (!this.perspective) return height / this.size[1];
    const depth = this.lens.position.dot(this.backward) - at.dot(this.backward);
    return Math.max(depth, 0) / DISTANCE_PER_HEIGHT / this.size[1];
  }

  /** The point under the cursor that is as deep as the target. */
  pointAtTargetDepth([x, y]: Vec2): Vector3 {
    const offset = new Vector3(x - this.size[0] / 2, this.size[1] / 2 - y, 0).multiplyScalar(this.pixelSize());
    return offset.applyQuaternion(this.pose.rotation).add(this.pose.target);
  }

  orbit(drag: Vec2, pivot: Vector3): void {
    this.jumpTo(orbited(this.pose, drag, pivot));
  }

  /** Keeps `grabbed` under the cursor. */
  pan([dx, dy]: Vec2, grabbed?: Vector3): void {
    const pixel = this.pixelSize(grabbed);
    this.jumpTo(panned(this.pose, [dx * pixel, dy * pixel]));
  }

  zoom(factor: number, fixed: Vector3): void {
    this.jumpTo(zoomed(this.pose, factor, fixed));
  }

  /** The pose that shows all the points, turned by `rotation`. */
  framing(points: readonly Vector3[], rotation: Quaternion, margin = 1.35): Pose {
    const inverse = rotation.clone().invert();
    const low = new Vector3(Infinity, Infinity, Infinity);
    const high = low.clone().negate();
    const seen = new Vector3();
    for (const point of points) {
      seen.copy(point).applyQuaternion(inverse);
      low.min(seen);
      high.max(seen);
    }
    const extent = high.clone().sub(low);
    const needed = Math.max(extent.y, (extent.x * this.size[1]) / this.size[0], extent.z / 20);
    // In perspective the near side of the model looks larger than its middle.
    const height = margin * needed + (this.perspective ? extent.z / 4 / DISTANCE_PER_HEIGHT : 0);
    return { target: low.lerp(high, 0.5).applyQuaternion(rotation), rotation, height: height || this.pose.height };
  }

  jumpTo(pose: Pose): void {
    cancelAnimationFrame(this.#frame);
    this.gliding = false;
    this.pose = pose;
  }

  glideTo(end: Pose): void {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return this.jumpTo(end);
    const start = this.pose;
    const began = performance.now();
    const advance = (): void => {
      const t = (performance.now() - began) / GLIDE_MILLISECONDS;
      if (t >= 1) return this.jumpTo(end);
      this.pose = blend(start, end, 1 - (1 - t) ** 3);
      this.#frame = requestAnimationFrame(advance);
    };
    cancelAnimationFrame(this.#frame);
    this.gliding = true;
    this.#frame = requestAnimationFrame(advance);
  }

  #makeLens(): PerspectiveCamera | OrthographicCamera {
    const { target, rotation, height } = this.pose;
    const aspect = this.size[0] / this.size[1];
    const reach = target.distanceTo(this.scenery.center) + 3 * this.scenery.radius + 4 * height;
    const distance = this.perspective ? height * DISTANCE_PER_HEIGHT : reach;
    const [x, y] = [(height * aspect) / 2, height / 2];
    const lens = this.perspective
      ? new PerspectiveCamera(FIELD_OF_VIEW, aspect, distance / 50, distance + reach)
      : new OrthographicCamera(-x, x, y, -y, 0, 2 * reach);
    lens.quaternion.copy(rotation);
    lens.position.copy(target).addScaledVector(this.backward, distance);
    lens.updateMatrixWorld();
    return lens;
  }
}
