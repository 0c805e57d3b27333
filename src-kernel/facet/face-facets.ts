/** Steps 2 to 11 for one face. */
import type { Face } from '../body/body.ts';
import { KernelError } from '../math/error.ts';
import { next, previous } from '../mesh/half-edges.ts';
import { triangulateRings, type BaseTriangulation } from './base-triangulation.ts';
import { boundaryRings } from './boundary.ts';
import { segmentsBulgingOver, type EdgeSegment } from './bulges.ts';
import { chartOf, PLANE_CHART, type Chart } from './chart.ts';
import type { EdgeFacets } from './edge-facets.ts';
import { FaceVertices } from './face-vertices.ts';
import { placeHoles } from './holes.ts';
import { latticeNodes, latticeOf, NO_LATTICE } from './lattice.ts';
import { Refinement } from './refine.ts';
import { boxOfNodes, type Ring, type RingNode } from './ring.ts';
import { cutOpen } from './seams.ts';
import { parametersOf, POINT, STRIDE, SurfaceSamples } from './surface-samples.ts';
import type { Limits } from './tolerances.ts';

/** A face's triangles, apart from any body. Its first nodes are those of its rings, in order. */
export interface FaceFacets {
  /** The polylines that it was made for, one for each use. */
  readonly edges: readonly EdgeFacets[];
  readonly limits: Limits;
  /** u and v of each node. */
  readonly parameters: readonly number[];
  /** Each node's vertex, as `FaceVertices` numbers them, or -1 for a node that is not used. */
  readonly vertices: readonly number[];
  /** x, y and z of the vertices that the face adds. */
  readonly added: readonly number[];
  /** Three nodes for each, counter-clockwise about the surface's normal. */
  readonly triangles: readonly number[];
  /** The segments of its edges that are too coarse for it: their polylines cross, or enclose nothing. */
  readonly coarseSegments: readonly EdgeSegment[];
}

/** Steps 2 to 8: the polygons that bound a face in parameter space. */
export function polygonsOf(vertices: FaceVertices, limits: Limits): Ring[] {
  const { face } = vertices;
  const rings = placeHoles(cutOpen(boundaryRings(vertices), vertices, limits), face.surface);
  if (rings.length === 0 && face.uses.length === 0)
    throw new KernelError(`Face ${face.id} has no edges, and its surface is not closed.`);
  return rings;
}

/** Gives nothing if the face needs more than `room` triangles. */
export function facetFace(
  face: Face,
  edges: readonly EdgeFacets[],
  limits: Limits,
  room: number,
): FaceFacets | undefined {
  const { surface } = face;
  const vertices = new FaceVertices(face, edges);
  const rings = polygonsOf(vertices, limits);
  const nodes = rings.flatMap((ring) => ring.nodes);
  const box = boxOfNodes(nodes);
  const lattice = latticeOf(surface, limits);
  if (lattice !== NO_LATTICE) for (const node of latticeNodes(rings, box, lattice, vertices, limits)) nodes.push(node);
  const chart = chartOf(surface, box, lattice, limits);
  const base = triangulateRings(face, rings, nodes, box, chart);

  const facets = {
    edges,
    limits,
    parameters: [] as number[],
    vertices: nodes.map((node) => node.vertex),
    added: vertices.added,
    triangles: [] as number[],
    coarseSegments: coarseSegmentsOf(base, rings, nodes, vertices, chart),
  };
  for (const { u, v } of nodes) facets.parameters.push(u, v);
  if (chart !== PLANE_CHART || (limits.longestEdge < Infinity && nodes.length > 0)) {
    const samples = new SurfaceSamples(surface);
    for (const { u, v, pole } of nodes) samples.add(u, v, pole);
    for (let corner = 0; corner < 3; corner++) samples.add(nodes[0].u, nodes[0].v);
    const refinement = new Refinement(base.triangulation, samples, chart, limits);
    if (!refinement.run(box, room)) return undefined;
    for (const node of refinement.foldedWalls()) if (nodes[node].use >= 0) facets.coarseSegments.push(nodes[node]);
    for (let node = nodes.length, { values } = samples; node < samples.count; node++) {
      const at = STRIDE * node + POINT;
      const isUsed = node >= nodes.length + 3 && base.triangulation.leaving[node] >= 0;
      facets.vertices.push(isUsed ? vertices.add(values[at], values[at + 1], values[at + 2]) : -1);
      facets.parameters.push(samples.u(node), samples.v(node));
    }
  }
  collectTriangles(base, facets.vertices, facets.triangles);
  if (surface.poles.length > 0) spreadPoles(nodes, facets);
  return facets;
}

function coarseSegmentsOf(
  { stray }: BaseTriangulation,
  rings: readonly Ring[],
  nodes: readonly RingNode[],
  vertices: FaceVertices,
  chart: Chart,
): EdgeSegment[] {
  const flat = rings.filter((ring) => ring.nodes.length === 2 && ring.nodes[0].use !== ring.nodes[1].use);
  const isCurved = ({ use }: RingNode): boolean => use >= 0 && vertices.edges[use].edge.curve.kind !== 'line';
  if (flat.length > 0) return flat.flatMap((ring) => ring.nodes.filter(isCurved));
  if (stray.size === 0) return [];
  const strayNodes = [...stray].map((node) => nodes[node]);
  return segmentsBulgingOver(strayNodes, rings, vertices, [chart.uScale, chart.vScale]);
}

/** Each triangle counts as often as the rings wind round it, so that their boundary is exactly the rings. */
function collectTriangles(
  { triangulation, patches }: BaseTriangulation,
  vertices: readonly number[],
  triangles: number[],
): void {
  const { origins, windings } = triangulation;
  const add = (a: number, b: number, c: number): void => {
    if (vertices[a] !== vertices[b] && vertices[b] !== vertices[c] && vertices[c] !== vertices[a])
      triangles.push(a, b, c);
  };
  for (let t = 0; t < triangulation.triangleCount; t++) {
    for (let k = windings[t]; k > 0; k--) add(origins[3 * t], origins[3 * t + 1], origins[3 * t + 2]);
    for (let k = windings[t]; k < 0; k++) add(origins[3 * t], origins[3 * t + 2], origins[3 * t + 1]);
  }
  for (let i = 0; i < patches.length; i += 3) add(patches[i], patches[i + 1], patches[i + 2]);
}

/** Gives each triangle at a pole its own node there, across from its other two, and so its own normal at an apex. */
function spreadPoles(
  nodes: readonly RingNode[],
  facets: { parameters: number[]; vertices: number[]; triangles: number[] },
): void {
  const { parameters, vertices, triangles } = facets;
  for (let i = 0; i < triangles.length; i++) {
    const pole = triangles[i] < nodes.length && nodes[triangles[i]].pole;
    if (!pole) continue;
    const [a, b] = [triangles[next(i)], triangles[previous(i)]];
    parameters.push(
      ...parametersOf(
        pole,
        (parameters[2 * a] + parameters[2 * b]) / 2,
        (parameters[2 * a + 1] + parameters[2 * b + 1]) / 2,
      ),
    );
    triangles[i] = vertices.push(vertices[triangles[i]]) - 1;
  }
}
