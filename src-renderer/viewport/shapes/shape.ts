import { Box3, BufferAttribute, BufferGeometry, Sphere, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { append } from '../../../src-kernel/math/collections.ts';
import type { DisplayMesh } from '../../../src-main/session/views.ts';
import type { EntityKind } from '../../state/entity.ts';
import { geometryOf, type PreparedShape } from './prepare-shape.ts';

/** A mesh that is ready to draw and pick, shared by all the parts that are instances of it. */
export class Shape {
  static #count = 0;
  /** Its place in the order of arrival. */
  readonly serial = Shape.#count++;
  readonly prepared: PreparedShape;
  readonly mesh: DisplayMesh;
  /** It holds no material. */
  readonly isSheet: boolean;
  readonly box: Box3;
  readonly sphere: Sphere;
  readonly faces: BufferGeometry;
  readonly faceTree: MeshBVH | undefined;
  readonly skeletonTree: MeshBVH | undefined;
  readonly #indices: Partial<Record<EntityKind, Map<string, number[]>>> = {};

  constructor(prepared: PreparedShape) {
    const { mesh, low, high, colours, faceTree, skeleton } = prepared;
    this.prepared = prepared;
    this.mesh = mesh;
    this.isSheet = mesh.kind === 'body' && !mesh.faceBoundsMaterial.includes(1);
    this.box = new Box3(new Vector3(...low), new Vector3(...high));
    this.sphere = this.box.getBoundingSphere(new Sphere());
    this.faces = geometryOf(mesh.positions, mesh.triangles).setAttribute(
      'normal',
      new BufferAttribute(mesh.normals, 3),
    );
    this.faces.boundingSphere = this.sphere;
    if (colours) this.faces.setAttribute('ownColour', new BufferAttribute(colours, 4, true));
    this.faceTree = faceTree && MeshBVH.deserialize(faceTree, this.faces, { setIndex: false });
    this.skeletonTree =
      skeleton &&
      MeshBVH.deserialize(skeleton.tree, geometryOf(skeleton.points, skeleton.tree.index as Uint32Array), {
        setIndex: false,
      });
  }

  idsOf(kind: EntityKind): readonly string[] {
    return kind === 'face' ? this.mesh.faceIds : kind === 'edge' ? this.mesh.edgeIds : this.mesh.vertexIds;
  }

  /** The indices of those of the entities that this shape has, and of the pieces of those that have been split. */
  indicesOf(kind: EntityKind, ids: readonly string[]): number[] {
    if (ids.length === 0) return [];
    const indices = (this.#indices[kind] ??= indexByAncestry(this.idsOf(kind)));
    return ids.flatMap((id) => indices.get(id) ?? []);
  }
}

/** A piece of a split entity is called `id~suffix`, and is listed under both names. */
function indexByAncestry(ids: readonly string[]): Map<string, number[]> {
  const indices = new Map(ids.map((id, index) => [id, [index]]));
  const pieces = new Map<string, number[]>();
  ids.forEach((id, index) => {
    for (let end = id.lastIndexOf('~'); end > id.lastIndexOf(')') && end > 0; end = id.lastIndexOf('~', end - 1)) {
      append(pieces, id.slice(0, end), index);
    }
  });
  for (const [id, itsPieces] of pieces) if (!indices.has(id)) indices.set(id, itsPieces);
  return indices;
}

/** The entity whose run of items holds `item`. */
export function ownerOf(starts: Uint32Array, item: number): number {
  let [low, high] = [0, starts.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= item) low = middle;
    else high = middle;
  }
  return low;
}
