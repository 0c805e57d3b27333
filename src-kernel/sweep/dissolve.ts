/** What of the generator disappears into the sweep, when there is material on both its sides and cells merge. */
import type { Body, Edge, Vertex } from '../body/body.ts';
import type { Entity } from '../complex/complex.ts';
import type { Generator } from './marks.ts';

/**
 * Sheets marked 1 go, and then the edges and vertices marked 1 that bound nothing that is left. Where walls and
 * rails start from them they stay, unless those are `seamless`: closed on themselves in one piece.
 */
export function dissolved(
  body: Body,
  generator: Generator,
  seamless: boolean,
  isFixed: (entity: Edge | Vertex) => boolean,
): Set<Entity> {
  const gone = new Set<Entity>(generator.filled.filter((face) => face.material === 'none'));
  const needed = new Set<Entity>(
    seamless ? [] : [...generator.walled, ...generator.railed].filter((entity) => !isFixed(entity)),
  );
  for (const face of body.faces) if (!gone.has(face)) for (const vertex of face.loneVertices) needed.add(vertex);
  const lone = new Set(generator.filled.flatMap((face) => face.loneVertices));

  const dissolve = (entity: Edge | Vertex, bounded: readonly Entity[], isFree: boolean): void => {
    // What is on the axis sweeps out nothing, so it can only go with something that it bounds.
    if (!generator.joined.has(entity) || needed.has(entity) || (isFree && isFixed(entity))) return;
    if (bounded.every((other) => gone.has(other))) gone.add(entity);
  };
  for (const edge of generator.edges) dissolve(edge, body.facesOf(edge), body.facesOf(edge).length === 0);
  const walled = new Set(generator.walled.filter((edge) => !isFixed(edge)));
  for (const vertex of generator.vertices) {
    const edges = body.edgesOf(vertex);
    const joinsWalls = isFixed(vertex) && edges.filter((edge) => walled.has(edge)).length > 1;
    if (!joinsWalls) dissolve(vertex, edges, edges.length === 0 && !lone.has(vertex));
  }
  return gone;
}
