/** Bodies share the faces and edges that an operation leaves alone, so their facets are kept with them. */
import type { Edge, Face } from '../body/body.ts';
import type { Surface } from '../geometry/surface.ts';
import { facetEdge, splitEdgeAt, type EdgeFacets } from './edges/edge-facets.ts';
import { facetFace, type FaceFacets } from './face-facets.ts';
import { sameLimits, type Limits } from './tolerances.ts';

/** How many results an entity keeps: enough for a view, a preview and an export. */
const KEPT = 3;

const ofEdge = new WeakMap<Edge, EdgeFacets[]>();
const ofFace = new WeakMap<Face, FaceFacets[]>();
const ofCoarser = new WeakMap<EdgeFacets, Map<string, EdgeFacets>>();

function keep<Key extends object, Value>(known: WeakMap<Key, Value[]>, key: Key, value: Value): Value {
  const values = known.get(key);
  if (!values) known.set(key, [value]);
  else if (values.unshift(value) > KEPT) values.pop();
  return value;
}

export function cachedEdgeFacets(edge: Edge, surfaces: readonly Surface[], limits: Limits): EdgeFacets {
  const fits = ({ limits: theirs, traces }: EdgeFacets): boolean =>
    sameLimits(theirs, limits) &&
    traces.length === surfaces.length &&
    traces.every(({ surface }) => surfaces.includes(surface));
  return ofEdge.get(edge)?.find(fits) ?? keep(ofEdge, edge, facetEdge(edge, surfaces, limits));
}

export function cachedSplit(facets: EdgeFacets, parameters: readonly number[]): EdgeFacets {
  const key = parameters.join();
  const known = ofCoarser.get(facets) ?? new Map<string, EdgeFacets>();
  if (!known.has(key)) ofCoarser.set(facets, known.set(key, splitEdgeAt(facets, parameters)));
  return known.get(key)!;
}

export function cachedFaceFacets(
  face: Face,
  edges: readonly EdgeFacets[],
  limits: Limits,
  room: number,
): FaceFacets | undefined {
  const fits = (facets: FaceFacets): boolean =>
    sameLimits(facets.limits, limits) && facets.edges.every((edge, i) => edge === edges[i]);
  const facets = ofFace.get(face)?.find(fits);
  if (facets) return facets;
  const made = facetFace(face, edges, limits, room);
  return made && keep(ofFace, face, made);
}
