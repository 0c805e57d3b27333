import type { Edge, Vertex } from '../body.ts';

/** The edges and vertices that a body has only because closed surfaces and curves have been cut open. */
export interface Seams {
  readonly edges: ReadonlySet<Edge>;
  readonly vertices: ReadonlySet<Vertex>;
}

/** What the ids of the pieces of an edge that seams cross go on with, before their number. */
export const SEAM_PIECE = '~seam';
