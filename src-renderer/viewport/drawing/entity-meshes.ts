/** Draws chosen faces, edges and vertices again, over their parts or away from them, in one call for all the parts. */
import { BufferAttribute, Group, type BufferGeometry, type Color, type Object3D } from 'three';
import { sumOf } from '../../../src-kernel/math/collections.ts';
import type { DisplayMesh } from '../../../src-main/session/views.ts';
import type { EntityKind } from '../../state/entity.ts';
import type { Placed } from '../placed.ts';
import { edgeSegments, geometryOf, vertexSegments } from '../shapes/prepare-shape.ts';
import { strokesOf } from '../shapes/strokes.ts';
import { IN_PLACE, ORDER, instanced, strokeGeometry } from './instances.ts';
import { joinIndices, joinPlaced } from './join.ts';
import { faceMaterial, strokeMaterial } from './materials.ts';

/** Some of a part's entities, all of one kind. */
export interface Chosen {
  readonly placed: Placed;
  readonly indices: readonly number[];
}

interface EntityStyle {
  readonly colour: Color;
  readonly opacity?: number;
  readonly layer?: number;
  /** Of edges, in pixels; vertices are drawn larger in step. */
  readonly width?: number;
  /** Also show it faintly where something is in front. */
  readonly seeThrough?: boolean;
}

export function entityMeshes(kind: EntityKind, chosen: readonly Chosen[], style: EntityStyle): Object3D {
  const { colour, opacity = 1, layer, width = 3, seeThrough = false } = style;
  const [group, whole] = [new Group(), [{ matrix: IN_PLACE, colour }]];
  if (chosen.every(({ indices }) => indices.length === 0)) return group;
  if (kind === 'face') {
    const geometry = facesGeometry(chosen);
    if (seeThrough)
      group.add(instanced(geometry, faceMaterial({ opacity: 0.14, depth: 'hidden' }), whole, ORDER.hiddenTints));
    return group.add(instanced(geometry, faceMaterial({ opacity, layer }), whole, ORDER.tints));
  }
  const dots = kind === 'vertex';
  const runs = chosen.map(({ placed, indices }) => (dots ? vertexSegments : edgeSegments)(placed.shape.mesh, indices));
  const geometry = strokeGeometry(
    strokesOf(
      joinPlaced(
        runs,
        chosen.map(({ placed }) => placed.matrix),
        1,
      ),
    ),
  );
  const [stroke, order] = [{ width: dots ? 3.4 * width : width, dots }, dots ? ORDER.dots : ORDER.lines];
  if (seeThrough)
    group.add(instanced(geometry, strokeMaterial({ ...stroke, opacity: 0.4, depth: 'hidden' }), whole, order));
  return group.add(instanced(geometry, strokeMaterial(stroke), whole, order));
}

function facesGeometry(chosen: readonly Chosen[]): BufferGeometry {
  const runs = chosen.map(({ placed, indices }) => facesOf(placed.shape.mesh, indices));
  const [matrices, positions] = [chosen.map(({ placed }) => placed.matrix), runs.map((run) => run.positions)];
  const normals = joinPlaced(
    runs.map((run) => run.normals),
    matrices,
    0,
  );
  const triangles = joinIndices(
    runs.map((run) => run.triangles),
    positions,
    3,
  );
  return geometryOf(joinPlaced(positions, matrices, 1), triangles).setAttribute(
    'normal',
    new BufferAttribute(normals, 3),
  );
}

/** Faces share no positions and keep theirs together, so the chosen ones need only the stretch that they span. */
function facesOf(
  mesh: DisplayMesh,
  faces: readonly number[],
): Pick<DisplayMesh, 'positions' | 'normals' | 'triangles'> {
  const { faceStarts } = mesh;
  if (faces.length === mesh.faceIds.length) return mesh;
  const triangles = new Uint32Array(3 * sumOf(faces, (face) => faceStarts[face + 1] - faceStarts[face]));
  let [at, from, to] = [0, mesh.positions.length / 3, 0];
  for (const face of faces) {
    for (let c = 3 * faceStarts[face]; c < 3 * faceStarts[face + 1]; c++) {
      const vertex = (triangles[at++] = mesh.triangles[c]);
      from = Math.min(from, vertex);
      to = Math.max(to, vertex + 1);
    }
  }
  for (let c = 0; c < at; c++) triangles[c] -= from;
  return {
    positions: mesh.positions.subarray(3 * from, 3 * to),
    normals: mesh.normals.subarray(3 * from, 3 * to),
    triangles,
  };
}
