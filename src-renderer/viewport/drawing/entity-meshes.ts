/** Draws chosen faces, edges and vertices of a part again, over it or away from it. */
import { BufferAttribute, BufferGeometry, Group, type Object3D } from 'three';
import type { EntityKind } from '../../state/entity.ts';
import { edgeSegments, vertexSegments } from '../shapes/prepare-shape.ts';
import type { Shape } from '../shapes/shape.ts';
import { strokesOf } from '../shapes/strokes.ts';
import { ORDER, instanced, strokeGeometry, type Instance } from './instances.ts';
import { faceMaterial, strokeMaterial } from './materials.ts';

interface EntityStyle {
  readonly opacity?: number;
  readonly layer?: number;
  /** Of edges, in pixels; vertices are drawn larger in step. */
  readonly width?: number;
  /** Also show it faintly where something is in front. */
  readonly seeThrough?: boolean;
}

export function entityMeshes(
  shape: Shape,
  kind: EntityKind,
  indices: readonly number[],
  instance: Instance,
  { opacity = 1, layer, width = 3, seeThrough = false }: EntityStyle,
): Object3D {
  const group = new Group();
  if (indices.length === 0) return group;
  if (kind === 'face') {
    const geometry = facesGeometry(shape, indices);
    group.add(instanced(geometry, faceMaterial({ opacity, layer }), [instance], ORDER.tints));
    if (seeThrough)
      group.add(instanced(geometry, faceMaterial({ opacity: 0.14, depth: 'hidden' }), [instance], ORDER.hiddenTints));
    return group;
  }
  const dots = kind === 'vertex';
  const geometry = strokeGeometry(strokesOf((dots ? vertexSegments : edgeSegments)(shape.mesh, indices)));
  const style = { width: dots ? 3.4 * width : width, dots };
  const order = dots ? ORDER.dots : ORDER.lines;
  group.add(instanced(geometry, strokeMaterial(style), [instance], order));
  if (seeThrough)
    group.add(instanced(geometry, strokeMaterial({ ...style, opacity: 0.4, depth: 'hidden' }), [instance], order));
  return group;
}

/** Faces share no positions and keep theirs together, so each is copied as one run. */
function facesGeometry({ mesh }: Shape, faces: readonly number[]): BufferGeometry {
  const runs = faces.map((face) => {
    const corners = mesh.triangles.subarray(3 * mesh.faceStarts[face], 3 * mesh.faceStarts[face + 1]);
    const from = corners.reduce((least, corner) => Math.min(least, corner), corners[0] ?? 0);
    const to = corners.reduce((most, corner) => Math.max(most, corner + 1), from);
    return { corners, from, to };
  });
  const positions = new Float32Array(runs.reduce((sum, { from, to }) => sum + 3 * (to - from), 0));
  const normals = new Float32Array(positions.length);
  const triangles = new Uint32Array(runs.reduce((sum, { corners }) => sum + corners.length, 0));
  let [vertex, corner] = [0, 0];
  for (const { corners, from, to } of runs) {
    positions.set(mesh.positions.subarray(3 * from, 3 * to), 3 * vertex);
    normals.set(mesh.normals.subarray(3 * from, 3 * to), 3 * vertex);
    for (const index of corners) triangles[corner++] = index - from + vertex;
    vertex += to - from;
  }
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setIndex(new BufferAttribute(triangles, 1));
}
