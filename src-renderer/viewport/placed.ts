import { Box3, Matrix4, Vector3 } from 'three';
import { boxCorners } from '../../src-kernel/math/box.ts';
import type { PartView } from '../../src-main/session/views.ts';
import type { EntityKind } from '../state/entity.ts';
import type { Shape } from './shapes/shape.ts';

/** A part whose shape has arrived. */
export interface Placed {
  readonly part: PartView;
  readonly shape: Shape;
  readonly matrix: Matrix4;
  readonly inverse: Matrix4;
  /** Its bounds in the world. */
  readonly box: Box3;
  /** For a piece of an exploded part: which one it is, and the indices of the entities that it has. */
  readonly piece?: { readonly index: number } & Readonly<Record<EntityKind, ReadonlySet<number>>>;
}

export const hasEntity = ({ piece }: Placed, kind: EntityKind, index: number): boolean =>
  piece?.[kind].has(index) ?? true;

const known = new WeakMap<PartView, Placed>();

export function place(part: PartView, shape: Shape): Placed {
  let placed = known.get(part);
  if (placed?.shape !== shape) {
    const matrix = new Matrix4().fromArray(part.matrix);
    placed = { part, shape, matrix, inverse: matrix.clone().invert(), box: shape.box.clone().applyMatrix4(matrix) };
    known.set(part, placed);
  }
  return placed;
}

export function boundsOf(parts: Iterable<Placed>): Box3 {
  const bounds = new Box3();
  for (const { box } of parts) bounds.union(box);
  return bounds;
}

const MOST_PARTS_FRAMED_SINGLY = 500;

const cornersOf = ({ min, max }: Box3): Vector3[] =>
  boxCorners({ min: min.toArray(), max: max.toArray() }).map((point) => new Vector3(...point));

/** Points whose hull is close to the parts'. */
export function extremesOf(parts: readonly Placed[]): Vector3[] {
  if (parts.length > MOST_PARTS_FRAMED_SINGLY) return cornersOf(boundsOf(parts));
  return parts.flatMap(({ shape, matrix, box, piece }) =>
    piece ? cornersOf(box) : shape.prepared.extremes.map((point) => new Vector3(...point).applyMatrix4(matrix)),
  );
}

/** The bounds, in the world, of some of a part's entities. */
export function entityBounds({ shape: { mesh }, matrix }: Placed, kind: EntityKind, indices: readonly number[]): Box3 {
  const [box, point] = [new Box3(), new Vector3()];
  const add = (points: Float32Array, at: number): Box3 =>
    box.expandByPoint(point.fromArray(points, 3 * at).applyMatrix4(matrix));
  for (const i of indices) {
    if (kind === 'vertex') add(mesh.vertexPoints, i);
    else if (kind === 'edge') for (let p = mesh.edgeStarts[i]; p < mesh.edgeStarts[i + 1]; p++) add(mesh.edgePoints, p);
    else
      for (let c = 3 * mesh.faceStarts[i]; c < 3 * mesh.faceStarts[i + 1]; c++) add(mesh.positions, mesh.triangles[c]);
  }
  return box;
}
