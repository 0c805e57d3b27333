/** Everything that is drawn is an instanced mesh, so that one draw call serves all the parts of one shape. */
import {
  BufferAttribute,
  BufferGeometry,
  InstancedMesh,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Matrix4,
  Sphere,
  type Color,
  type Material,
  type Object3D,
} from 'three';
import { strokesOf, type Strokes } from '../shapes/strokes.ts';
import { strokeMaterial, type StrokeStyle } from './materials.ts';

export interface Instance {
  readonly matrix: Matrix4;
  readonly colour: Color;
}

export const IN_PLACE = new Matrix4();

/** Later ones are drawn over earlier ones at the same depth. */
export const ORDER = {
  grid: -1,
  faces: 0,
  caps: 1,
  hiddenTints: 2,
  tints: 3,
  edges: 4,
  ghosts: 5,
  lines: 6,
  dots: 7,
} as const;

export function instanced(
  geometry: BufferGeometry,
  material: Material,
  instances: readonly Instance[],
  order: number,
): InstancedMesh {
  const mesh = new InstancedMesh(geometry, material, instances.length);
  instances.forEach(({ matrix, colour }, index) => {
    mesh.setMatrixAt(index, matrix);
    mesh.setColorAt(index, colour);
  });
  mesh.renderOrder = order;
  mesh.matrixAutoUpdate = false;
  mesh.frustumCulled = geometry.boundingSphere !== null;
  // three sorts by bounding sphere, and would otherwise go through every vertex to find one.
  if (!mesh.frustumCulled) mesh.boundingSphere = new Sphere();
  return mesh;
}

export function strokeGeometry({ corners, triangles }: Strokes): BufferGeometry {
  const buffer = new InterleavedBuffer(corners, 6);
  return new BufferGeometry()
    .setAttribute('position', new InterleavedBufferAttribute(buffer, 3, 0))
    .setAttribute('end', new InterleavedBufferAttribute(buffer, 3, 3))
    .setIndex(new BufferAttribute(triangles, 1));
}

export function stroked(
  segments: ArrayLike<number>,
  style: StrokeStyle,
  instance: Instance,
  order: number,
): InstancedMesh {
  return instanced(strokeGeometry(strokesOf(segments)), strokeMaterial(style), [instance], order);
}

/** Frees the graphics memory of an object and all that is under it. */
export function release(object: Object3D): void {
  object.removeFromParent();
  object.traverse((child) => {
    if (!(child instanceof InstancedMesh)) return;
    child.dispose();
    child.geometry.dispose();
  });
}
