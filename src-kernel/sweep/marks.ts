/** The paper's first two steps: marking, and subdividing the generator into fields that sweep alike. */
import type { Body, Edge, Face, Vertex } from '../body/body.ts';
import type { Entity } from '../complex/complex.ts';
import { sumOf } from '../math/collections.ts';

/** −1 stays; 0 also gains an image; 1 is also joined to its image by an entity one dimension higher. */
export type Mark = -1 | 0 | 1;
export type Marks = ReadonlyMap<Entity, Mark>;

/** Whether adjoining faces marked 1 sweep out one cell, or one each. */
export type Cells = 'merge' | 'keep';

/** What takes part in a sweep. */
export interface Generator {
  /** Marked 0 or 1: these gain images. */
  readonly faces: readonly Face[];
  readonly edges: readonly Edge[];
  readonly vertices: readonly Vertex[];
  /** Marked 1. */
  readonly joined: ReadonlySet<Entity>;
  /** The faces that sweep out material, the edges that give walls and the vertices that give rails. */
  readonly filled: readonly Face[];
  readonly walled: readonly Edge[];
  readonly railed: readonly Vertex[];
}

/** Each entity's mark, raised to the highest of anything that it bounds. With no marks, everything has mark 1. */
export function inheritMarks(body: Body, marks: Marks | undefined): (entity: Entity) => Mark {
  if (!marks) return () => 1;
  const inherited = new Map(marks);
  const markOf = (entity: Entity): Mark => inherited.get(entity) ?? -1;
  const raise = (entity: Entity | undefined, mark: Mark): void => {
    if (entity && mark > markOf(entity)) inherited.set(entity, mark);
  };
  for (const face of body.faces) {
    for (const { edge } of face.uses) raise(edge, markOf(face));
    for (const vertex of face.loneVertices) raise(vertex, markOf(face));
  }
  for (const edge of body.edges) for (const vertex of [edge.start, edge.end]) raise(vertex, markOf(edge));
  return markOf;
}

/** Under `merge`, faces marked 1 form fields, inside which edges give no wall and vertices no rail. */
export function subdivide(body: Body, marks: Marks | undefined, cells: Cells): Generator {
  const markOf = inheritMarks(body, marks);
  const imaged = <Kind extends Entity>(all: readonly Kind[]): Kind[] => all.filter((entity) => markOf(entity) >= 0);
  const [faces, edges, vertices] = [imaged(body.faces), imaged(body.edges), imaged(body.vertices)];
  const joined = new Set([...faces, ...edges, ...vertices].filter((entity) => markOf(entity) === 1));
  const filled = faces.filter((face) => joined.has(face));

  const sides = new Map<Edge, number>();
  for (const face of cells === 'merge' ? filled : [])
    for (const { edge, side } of face.uses) sides.set(edge, (sides.get(edge) ?? 0) + (side === 'both' ? 2 : 1));
  const isInner = (edge: Edge): boolean => sides.get(edge) === 2;
  const isInnerVertex = (vertex: Vertex): boolean =>
    body.edgesOf(vertex).length > 0 && body.edgesOf(vertex).every(isInner);
  return {
    faces,
    edges,
    vertices,
    joined,
    filled,
    walled: edges.filter((edge) => joined.has(edge) && !isInner(edge)),
    railed: vertices.filter((vertex) => joined.has(vertex) && !isInnerVertex(vertex)),
  };
}

export const sizeOf = ({ faces, edges, vertices }: Generator | Body): number =>
  sumOf([faces, edges, vertices], (list) => list.length);
