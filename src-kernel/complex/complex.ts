/**
 * The partial entity structure of Lee and Lee: the mutable form of a body, changed only by Euler operators.
 *
 *     const complex = complexOf(body);
 *     killFaceRegion(complex, complex.handleOf(lid));
 *     const openBox = bodyOf(complex);
 *
 * Entities are integer handles into tables of typed arrays. Their geometry is the `Vertex`, `Edge` or `Face` that a
 * body would hold, so whatever an edit leaves alone goes back into the next body as the same object.
 */
import type { Edge, Face, Vertex } from '../body/body.ts';
import type { BoxTree } from '../math/box-tree.ts';
import { KernelError } from '../math/error.ts';
import { NONE, table } from './structure/table.ts';

export type Entity = Face | Edge | Vertex;

export const INFINITE_REGION = 0;

/** What a p-face is: a side of a face (the front is where its surface's normal points), a wire or a point. */
export const FRONT = 0;
export const BACK = 1;
export const WIRE = 2;
export const POINT = 3;

export class Complex {
  /** `shell` heads the ring of all a region's shells. The infinite region has no peripheral one. */
  readonly regions = table('shell', 'peripheral', 'solid');
  readonly shells = table('region', 'next', 'previous', 'pFace', 'size');
  /** `child` is four times the face, edge or vertex, plus FRONT, BACK, WIRE or POINT. */
  readonly pFaces = table('shell', 'next', 'previous', 'child');
  readonly faces = table('loop', 'front', 'back');
  /** A loop has its face on the left, seen from the front. */
  readonly loops = table('face', 'next', 'pEdge');
  /**
   * `child` is the edge end that the p-edge leaves from, or the tagged p-vertex of a single-vertex loop. An edge's
   * ends are numbered 2 × edge and 2 × edge + 1. `radial` turns about the edge by the right-hand rule.
   */
  readonly pEdges = table('loop', 'child', 'next', 'previous', 'radial');
  /** `parent` is a p-edge, or the tagged p-face of a wire. `start` and `end` are p-vertices. */
  readonly edges = table('parent', 'start', 'end');
  /** `parent` is an edge end, or the tagged p-edge of a single-vertex loop. */
  readonly pVertices = table('vertex', 'next', 'parent');
  /** `parent` is the first p-vertex, or the tagged p-face of a single-vertex shell. */
  readonly vertices = table('parent');

  /** The formula's C: the independent cycles that no face fills. */
  cycles = 0;

  readonly vertexShapes: Vertex[] = [];
  readonly edgeShapes: Edge[] = [];
  readonly faceShapes: Face[] = [];
  /** Entities that are here only to make every edge end and every face a disc with holes. No body holds them. */
  readonly seams = new Set<Vertex | Edge>();
  /** A point of each void shell, indexed for the regions that close around them. Dropped when it may be stale. */
  islands: { shells: number[]; vertices: number[]; tree: BoxTree } | undefined;

  private readonly handles = new Map<Entity, number>();

  find(shape: Entity): number {
    return this.handles.get(shape) ?? NONE;
  }

  handleOf(shape: Entity): number {
    const handle = this.find(shape);
    if (handle === NONE) throw new KernelError(`"${shape.id}" is not part of the body.`);
    return handle;
  }

  /** Sets an entity's geometry in one of the three lists of shapes. */
  setShape<Shape extends Entity>(shapes: Shape[], handle: number, shape: Shape): void {
    this.forget(shapes, handle);
    shapes[handle] = shape;
    this.handles.set(shape, handle);
  }

  forget(shapes: readonly Entity[], handle: number): void {
    if (handle < shapes.length && this.find(shapes[handle]) === handle) this.handles.delete(shapes[handle]);
  }

  /** The size of the topology's buffers, once the room kept for growth is given back. */
  trimmedByteLength(): number {
    const { regions, shells, pFaces, faces, loops, pEdges, edges, pVertices, vertices } = this;
    const tables = [regions, shells, pFaces, faces, loops, pEdges, edges, pVertices, vertices];
    for (const rows of tables) rows.trim();
    return tables.reduce((sum, rows) => sum + rows.byteLength, 0);
  }
}

/** The terms of V − E + F − L = S − C + R. */
export interface EulerCounts {
  vertices: number;
  edges: number;
  faces: number;
  holeLoops: number;
  voidShells: number;
  cycles: number;
  finiteRegions: number;
}

export function eulerCounts(complex: Complex): EulerCounts {
  const finiteRegions = complex.regions.count - 1;
  return {
    vertices: complex.vertices.count,
    edges: complex.edges.count,
    faces: complex.faces.count,
    holeLoops: complex.loops.count - complex.faces.count,
    voidShells: complex.shells.count - finiteRegions,
    cycles: complex.cycles,
    finiteRegions,
  };
}
