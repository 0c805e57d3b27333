/** The work that makes a mesh ready to draw and pick. It grows with the mesh, so a web worker does it. */
import { Box3, BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { MeshBVH, type SerializedBVH } from 'three-mesh-bvh';
import type { Vec3 } from '../../../src-kernel/math/vec3.ts';
import type { DisplayMesh } from '../../../src-main/session/views.ts';
import { foldsOf, type Folds } from './folds.ts';
import { strokesOf, type Strokes } from './strokes.ts';

export interface PreparedShape {
  readonly mesh: DisplayMesh;
  readonly low: Vec3;
  readonly high: Vec3;
  /** The furthest points in 26 directions, which frame the shape more tightly than its box's corners. */
  readonly extremes: readonly Vec3[];
  /** Red, green, blue and whether it applies, for each position; only if some face has its own colour. */
  readonly colours: Uint8Array | undefined;
  readonly edges: Strokes;
  /** The wires and lone vertices, which are drawn more heavily than the edges of faces. */
  readonly wires: Strokes;
  readonly loneVertices: Strokes;
  readonly folds: Omit<Folds, 'creases'>;
  readonly faceTree: SerializedBVH | undefined;
  /** The edges' points and then the vertices', and a tree over their segments and points as collapsed triangles. */
  readonly skeleton: { readonly points: Float32Array; readonly tree: SerializedBVH } | undefined;
}

export function prepareShape(mesh: DisplayMesh): PreparedShape {
  const extremes = extremesOf([mesh.positions, mesh.edgePoints, mesh.vertexPoints]);
  const box = new Box3().setFromPoints(extremes.map((point) => new Vector3(...point)));
  const edges = mesh.edgeIds.map((_, edge) => edge);
  const vertices = mesh.vertexIds.map((_, vertex) => vertex);
  const strokesWhere = (wire: number): Strokes =>
    strokesOf(
      edgeSegments(
        mesh,
        edges.filter((edge) => mesh.edgeIsWire[edge] === wire),
      ),
    );
  const { creases, ...folds } = foldsOf(mesh);
  return {
    mesh,
    low: box.min.toArray(),
    high: box.max.toArray(),
    extremes,
    colours: coloursOf(mesh),
    edges: mesh.kind === 'mesh' ? strokesOf(creases) : strokesWhere(0),
    wires: strokesWhere(1),
    loneVertices: strokesOf(
      vertexSegments(
        mesh,
        vertices.filter((vertex) => mesh.vertexIsLone[vertex]),
      ),
    ),
    folds,
    faceTree: mesh.triangles.length > 0 ? treeOver(mesh.positions, mesh.triangles) : undefined,
    skeleton: skeletonOf(mesh),
  };
}

export function edgeSegments({ edgePoints, edgeStarts }: DisplayMesh, edges: readonly number[]): number[] {
  const segments: number[] = [];
  for (const edge of edges) {
    for (let p = edgeStarts[edge]; p + 1 < edgeStarts[edge + 1]; p++) {
      for (let k = 0; k < 6; k++) segments.push(edgePoints[3 * p + k]);
    }
  }
  return segments;
}

export function vertexSegments({ vertexPoints }: DisplayMesh, vertices: readonly number[]): number[] {
  return vertices.flatMap((vertex) => [0, 1, 2, 0, 1, 2].map((k) => vertexPoints[3 * vertex + k]));
}

export function geometryOf(points: Float32Array, triangles: Uint32Array): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(points, 3))
    .setIndex(new BufferAttribute(triangles, 1));
}

/** The tree is indirect, so that the triangles stay in their faces' order. */
function treeOver(points: Float32Array, triangles: Uint32Array): SerializedBVH {
  return MeshBVH.serialize(new MeshBVH(geometryOf(points, triangles), { indirect: true }), { cloneBuffers: false });
}

function skeletonOf({ edgePoints, edgeStarts, vertexPoints }: DisplayMesh): PreparedShape['skeleton'] {
  const points = new Float32Array(edgePoints.length + vertexPoints.length);
  points.set(edgePoints);
  points.set(vertexPoints, edgePoints.length);
  const triangles: number[] = [];
  for (let edge = 0; edge + 1 < edgeStarts.length; edge++) {
    for (let p = edgeStarts[edge]; p + 1 < edgeStarts[edge + 1]; p++) triangles.push(p, p + 1, p + 1);
  }
  for (let p = edgePoints.length / 3; p < points.length / 3; p++) triangles.push(p, p, p);
  return triangles.length > 0 ? { points, tree: treeOver(points, Uint32Array.from(triangles)) } : undefined;
}

function coloursOf({ faceColours, faceStarts, triangles, positions }: DisplayMesh): Uint8Array | undefined {
  if (faceColours.length === 0) return undefined;
  const colours = new Uint8Array((4 * positions.length) / 3);
  for (const [face, rgb] of faceColours) {
    const rgba = Uint8Array.from([...rgb, 1], (channel) => Math.round(255 * channel));
    for (let c = 3 * faceStarts[face]; c < 3 * faceStarts[face + 1]; c++) colours.set(rgba, 4 * triangles[c]);
  }
  return colours;
}

function extremesOf(clouds: readonly Float32Array[]): Vec3[] {
  const extremes: Vec3[] = [];
  for (let code = 0; code < 27; code++) {
    const [x, y, z] = [(code % 3) - 1, (Math.floor(code / 3) % 3) - 1, Math.floor(code / 9) - 1];
    let [best, cloud, at] = [-Infinity, clouds[0], -1];
    for (const p of clouds) {
      for (let k = 0; k < p.length; k += 3) {
        const reach = x * p[k] + y * p[k + 1] + z * p[k + 2];
        if (reach > best) [best, cloud, at] = [reach, p, k];
      }
    }
    if (at >= 0) extremes.push([cloud[at], cloud[at + 1], cloud[at + 2]]);
  }
  return extremes;
}
