import { Vector3, Vector4 } from 'three';
import type { Camera } from '../camera.svelte.ts';
import type { Placed } from '../placed.ts';

/** The folds that one frame may look at. The parts that are largest on the screen come first. */
const MOST_FOLDS = 300_000;
const LEAST_PIXELS = 12;

/** The outlines of curved faces as they are seen now: six numbers a segment, in the world. */
export function silhouettesOf(parts: readonly Placed[], camera: Camera): number[] {
  const eye = camera.perspective ? new Vector4(...camera.lens.position, 1) : new Vector4(...camera.backward, 0);
  const [centre, size] = [new Vector3(), new Vector3()];
  const bySize = parts
    .filter(({ shape }) => shape.prepared.folds.ends.length > 0)
    .map((placed) => ({
      placed,
      pixels: placed.box.getSize(size).length() / camera.pixelSize(placed.box.getCenter(centre)),
    }))
    .filter(({ pixels }) => pixels > LEAST_PIXELS)
    .sort((a, b) => b.pixels - a.pixels);
  const segments: number[] = [];
  let budget = MOST_FOLDS;
  for (const { placed } of bySize) {
    const cost = placed.shape.prepared.folds.ends.length / 2;
    if (cost > budget) continue;
    budget -= cost;
    addSilhouette(placed, eye.clone().applyMatrix4(placed.inverse), segments);
  }
  return segments;
}

function addSilhouette({ shape, matrix }: Placed, { x, y, z, w }: Vector4, segments: number[]): void {
  const { ends, planes } = shape.prepared.folds;
  const point = new Vector3();
  for (let k = 0; k < planes.length; k += 8) {
    const first = planes[k] * x + planes[k + 1] * y + planes[k + 2] * z + planes[k + 3] * w;
    const second = planes[k + 4] * x + planes[k + 5] * y + planes[k + 6] * z + planes[k + 7] * w;
    // A cylinder seen along its axis has every triangle edge-on, and rounding must not make outlines of them.
    if (first > 1e-4 === second > 1e-4) continue;
    for (let end = k / 4; end < k / 4 + 2; end++) {
      point.fromArray(shape.mesh.positions, 3 * ends[end]).applyMatrix4(matrix);
      segments.push(point.x, point.y, point.z);
    }
  }
}
