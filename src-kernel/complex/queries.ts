/**
 * The 36 adjacency queries of the paper's Table 1. Each returns distinct handles, and costs what it visits.
 * A loop's edges and vertices come in loop order; an edge's faces, loops, shells and regions in radial order.
 */
import { type Complex, WIRE } from './complex.ts';
import {
  childOf,
  edgeOf,
  edgeOfEnd,
  faceOf,
  isLone,
  isSide,
  kindOf,
  loopCycle,
  loopsIn,
  mateOf,
  otherEnd,
  pFacesAround,
  pFacesIn,
  radialCycle,
  shellsIn,
  sidesOf,
  startVertexOf,
  vertexAt,
  verticesOfPFace,
} from './structure/navigation.ts';
import { attachmentsAt, pFacesAt } from './structure/p-vertices.ts';
import { NONE, tagged } from './structure/table.ts';

export type EntityKind = 'region' | 'shell' | 'face' | 'loop' | 'edge' | 'vertex';

type Query = (c: Complex, handle: number) => number[];

const then =
  (first: Query, second: Query): Query =>
  (c, handle) =>
    [...new Set(first(c, handle))].flatMap((next) => second(c, next));

const others =
  (query: Query): Query =>
  (c, handle) =>
    query(c, handle).filter((other) => other !== handle);

const shellOfPFace: Query = (c, pFace) => [c.pFaces.shell[pFace]];
const faceOfPFace: Query = (c, pFace) => (isSide(c, pFace) ? [childOf(c, pFace)] : []);
const mateOfPFace: Query = (c, pFace) => (isSide(c, pFace) ? [mateOf(c, pFace)] : []);
const regionOfShell: Query = (c, shell) => [c.shells.region[shell]];
const faceOfLoop: Query = (c, loop) => [c.loops.face[loop]];

const edgesOfLoop: Query = (c, loop) => loopCycle(c, loop).flatMap((p) => (isLone(c, p) ? [] : [edgeOf(c, p)]));
const verticesOfLoop: Query = (c, loop) => loopCycle(c, loop).map((pEdge) => startVertexOf(c, pEdge));
const edgesOfFace = then(loopsIn, edgesOfLoop);
const edgesOfPFace: Query = (c, pFace) => {
  if (isSide(c, pFace)) return edgesOfFace(c, childOf(c, pFace));
  return kindOf(c, pFace) === WIRE ? [childOf(c, pFace)] : [];
};

const loopsOfEdge: Query = (c, edge) => radialCycle(c, edge).map((pEdge) => c.pEdges.loop[pEdge]);
const facesOfEdge: Query = (c, edge) => radialCycle(c, edge).map((pEdge) => faceOf(c, pEdge));
const verticesOfEdge: Query = (c, edge) => [vertexAt(c, 2 * edge), vertexAt(c, 2 * edge + 1)];

const endsAt: Query = (c, vertex) => attachmentsAt(c, vertex).filter((attachment) => attachment > NONE);
const edgesOfVertex: Query = (c, vertex) => endsAt(c, vertex).map(edgeOfEnd);
const loopsOfVertex = then(attachmentsAt, (c, attachment) =>
  attachment < NONE ? [c.pEdges.loop[tagged(attachment)]] : loopsOfEdge(c, edgeOfEnd(attachment)),
);

const shellsOfFace = then(sidesOf, shellOfPFace);
const shellsOfEdge = then(pFacesAround, shellOfPFace);
const shellsOfVertex = then(pFacesAt, shellOfPFace);
const shellsAcross = then(then(pFacesIn, mateOfPFace), shellOfPFace);
const facesOfShell = then(pFacesIn, faceOfPFace);
const loopsOfShell = then(facesOfShell, loopsIn);
const edgesOfShell = then(pFacesIn, edgesOfPFace);
const verticesOfShell = then(pFacesIn, verticesOfPFace);

/** Of one kind: regions and shells meet across a face, faces and loops along an edge, edges at a vertex. */
const QUERIES: Record<EntityKind, Record<EntityKind, Query>> = {
  region: {
    region: others(then(then(shellsIn, shellsAcross), regionOfShell)),
    shell: shellsIn,
    face: then(shellsIn, facesOfShell),
    loop: then(shellsIn, loopsOfShell),
    edge: then(shellsIn, edgesOfShell),
    vertex: then(shellsIn, verticesOfShell),
  },
  shell: {
    region: regionOfShell,
    shell: others(shellsAcross),
    face: facesOfShell,
    loop: loopsOfShell,
    edge: edgesOfShell,
    vertex: verticesOfShell,
  },
  face: {
    region: then(shellsOfFace, regionOfShell),
    shell: shellsOfFace,
    face: others(then(edgesOfFace, facesOfEdge)),
    loop: loopsIn,
    edge: edgesOfFace,
    vertex: then(loopsIn, verticesOfLoop),
  },
  loop: {
    region: then(then(faceOfLoop, shellsOfFace), regionOfShell),
    shell: then(faceOfLoop, shellsOfFace),
    face: faceOfLoop,
    loop: others(then(edgesOfLoop, loopsOfEdge)),
    edge: edgesOfLoop,
    vertex: verticesOfLoop,
  },
  edge: {
    region: then(shellsOfEdge, regionOfShell),
    shell: shellsOfEdge,
    face: facesOfEdge,
    loop: loopsOfEdge,
    edge: others(then(verticesOfEdge, edgesOfVertex)),
    vertex: verticesOfEdge,
  },
  vertex: {
    region: then(shellsOfVertex, regionOfShell),
    shell: shellsOfVertex,
    face: then(loopsOfVertex, faceOfLoop),
    loop: loopsOfVertex,
    edge: edgesOfVertex,
    vertex: others(then(endsAt, (c, end) => [vertexAt(c, otherEnd(end))])),
  },
};

/** The entities of kind `to` that are adjacent to an entity of kind `from`. */
export function adjacent(c: Complex, from: EntityKind, handle: number, to: EntityKind): number[] {
  return [...new Set(QUERIES[from][to](c, handle))];
}
