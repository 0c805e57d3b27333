import type { Body, Edge, Vertex } from '../body/body.ts';
import { faceNormalAt } from '../body/entities.ts';
import { readVec3 } from '../math/vec3.ts';
import { Mesh } from '../mesh/mesh.ts';
import type { EdgeFacets } from './edges/edge-facets.ts';
import type { FaceFacets } from './face-facets.ts';
import { openFlatTriangles } from './flat-triangles.ts';
import { firstAbove } from './sorted.ts';

/** A body as triangles, and which of them stand for each of its entities. */
export interface Facets {
  readonly body: Body;
  /**
   * Faces share the vertices of their edges, so a solid's mesh is closed by index. Triangles are wound by their
   * faces' normals. Vertex i is `body.vertices[i]`.
   */
  readonly mesh: Mesh;
  /** `body.faces[i]` has the triangles from `faceStarts[i]` up to `faceStarts[i + 1]`. */
  readonly faceStarts: Uint32Array;
  /** `body.edges[i]` runs through `edgeVertices` from `edgeStarts[i]` up to `edgeStarts[i + 1]`. */
  readonly edgeStarts: Uint32Array;
  /** The polyline of a closed edge ends with its first vertex. */
  readonly edgeVertices: Uint32Array;
  /** Each face's triangles in its parameters, in the mesh's order. */
  readonly faces: readonly FaceFacets[];
}

/** Numbers the vertices of a body's facets: its own, then those along its edges, then those within its faces. */
export function assembleFacets(
  body: Body,
  edgeIndex: ReadonlyMap<Edge, number>,
  edges: readonly EdgeFacets[],
  faces: readonly FaceFacets[],
): Facets {
  const edgeStarts = startsOf(edges.map(({ steps }) => steps.length));
  const faceStarts = startsOf(faces.map(({ triangles }) => triangles.length / 3));
  let coordinateCount = 3 * body.vertices.length;
  for (const { edge, points } of edges) coordinateCount += points.length - (edge.start ? 6 : 3);
  for (const { added } of faces) coordinateCount += added.length;

  const numbering = new Numbering(coordinateCount, body.vertices);
  const edgeVertices = new Uint32Array(edgeStarts[edges.length]);
  edges.forEach((facets, i) => numbering.addEdge(facets, edgeVertices, edgeStarts[i]));

  const corners = new Uint32Array(3 * faceStarts[faces.length]);
  body.faces.forEach((face, i) => {
    const numbers: number[] = [];
    for (const { edge } of face.uses) {
      const index = edgeIndex.get(edge)!;
      for (let at = edgeStarts[index]; at < edgeStarts[index + 1]; at++) numbers.push(edgeVertices[at]);
    }
    for (const vertex of face.loneVertices) numbers.push(numbering.of(vertex));
    for (let at = 0; at < faces[i].added.length; at += 3) numbers.push(numbering.add(faces[i].added, at));
    writeCorners(faces[i], face.reversed, numbers, corners, 3 * faceStarts[i]);
  });

  openFlatTriangles(numbering.positions, corners, (triangle) => {
    const face = body.faces[firstAbove(faceStarts, triangle) - 1];
    return faceNormalAt(face, readVec3(numbering.positions, 3 * corners[3 * triangle]));
  });

  const polylines = body.wires
    .map((wire) => edgeIndex.get(wire)!)
    .map((i) => edgeVertices.slice(edgeStarts[i], edgeStarts[i + 1]));
  const points = Uint32Array.from(body.points, (vertex) => numbering.of(vertex));
  return {
    body,
    mesh: new Mesh(numbering.positions, corners, { polylines, points }),
    faceStarts,
    edgeStarts,
    edgeVertices,
    faces,
  };
}

/** Writes a face's triangles, wound by its own normal, with `numbers` for its vertices. */
function writeCorners(
  { triangles, vertices }: FaceFacets,
  reversed: boolean,
  numbers: readonly number[],
  corners: Uint32Array,
  start: number,
): void {
  for (let i = 0; i < triangles.length; i += 3) {
    corners[start + i] = numbers[vertices[triangles[i]]];
    corners[start + i + (reversed ? 2 : 1)] = numbers[vertices[triangles[i + 1]]];
    corners[start + i + (reversed ? 1 : 2)] = numbers[vertices[triangles[i + 2]]];
  }
}

function startsOf(counts: readonly number[]): Uint32Array {
  const starts = new Uint32Array(counts.length + 1);
  for (let i = 0; i < counts.length; i++) starts[i + 1] = starts[i] + counts[i];
  return starts;
}

class Numbering {
  readonly positions: Float64Array;
  private count = 0;
  private readonly numbers = new Map<Vertex, number>();

  constructor(coordinateCount: number, vertices: readonly Vertex[]) {
    this.positions = new Float64Array(coordinateCount);
    for (const vertex of vertices) this.numbers.set(vertex, this.add(vertex.point, 0));
  }

  of(vertex: Vertex): number {
    return this.numbers.get(vertex)!;
  }

  add(coordinates: ArrayLike<number>, at: number): number {
    for (let k = 0; k < 3; k++) this.positions[3 * this.count + k] = coordinates[at + k];
    return this.count++;
  }

  addEdge({ edge, steps, points }: EdgeFacets, polyline: Uint32Array, start: number): void {
    const last = steps.length - 1;
    polyline[start] = edge.start ? this.of(edge.start) : this.add(points, 0);
    for (let i = 1; i < last; i++) polyline[start + i] = this.add(points, 3 * i);
    polyline[start + last] = edge.end ? this.of(edge.end) : polyline[start];
  }
}
