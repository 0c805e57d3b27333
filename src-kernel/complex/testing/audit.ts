/** Judges a complex against the body that it stands for, with none of the operators' bookkeeping. */
import { expect } from 'vitest';
import type { Body, Edge, Face, Vertex } from '../../body/body.ts';
import { edgeMidpoint } from '../../body/entities.ts';
import { regionAt } from '../../cells/containment.ts';
import { regionsOf } from '../../cells/regions.ts';
import { UnionFind } from '../../math/union-find.ts';
import { type Complex, eulerCounts } from '../complex.ts';
import { adjacent, type EntityKind } from '../queries.ts';
import { enclosesSpace } from '../structure/enclosure.ts';
import * as step from '../structure/navigation.ts';
import { pVerticesOf } from '../structure/p-vertices.ts';
import { isPeripheral } from '../structure/shells.ts';
import { bodyOf } from '../to-body.ts';

function rankModTwo(rows: bigint[]): number {
  const basis: bigint[] = [];
  for (let row of rows) {
    for (const pivot of basis) if ((row ^ pivot) < row) row ^= pivot;
    if (row) basis.push(row);
  }
  return basis.length;
}

const chain = (cells: number[]) => cells.reduce((sum, cell) => sum ^ (1n << BigInt(cell)), 0n);

/** The first Betti number, from the ranks of the boundary maps. Each hole loop is bridged to its face's first. */
function independentCycles(c: Complex): number {
  const anchor = (loop: number) => step.startVertexOf(c, c.loops.pEdge[loop]);
  const bridges = c.faces.all().flatMap((face) => {
    const [first, ...holes] = step.loopsIn(c, face);
    return holes.map((hole) => chain([anchor(first), anchor(hole)]));
  });
  const edges = [
    ...c.edges.all().map((e) => chain([step.vertexAt(c, 2 * e), step.vertexAt(c, 2 * e + 1)])),
    ...bridges,
  ];
  const faces = c.faces
    .all()
    .map((face) => chain(step.pEdgesIn(c, face).flatMap((p) => (step.isLone(c, p) ? [] : [step.edgeOf(c, p)]))));
  return edges.length - rankModTwo(edges) - rankModTwo(faces);
}

export function expectBalanced(c: Complex): void {
  const { vertices, edges, faces, holeLoops, voidShells, cycles, finiteRegions } = eulerCounts(c);
  expect(cycles).toBe(independentCycles(c));
  expect(vertices - edges + faces - holeLoops).toBe(voidShells - cycles + finiteRegions);
}

/** Returns the complex's region for each of the body's. */
export function expectRegionsAgree(c: Complex, body = bodyOf(c)): Map<number, number> {
  const { count, front, back } = regionsOf(body);
  const regionFor = new Map([[0, 0]]);
  const wrong: string[] = [];
  const match = (derived: number, pFace: number, id: string) => {
    if (!regionFor.has(derived)) regionFor.set(derived, step.regionOf(c, pFace));
    if (regionFor.get(derived) !== step.regionOf(c, pFace)) wrong.push(id);
  };
  c.faces.all().forEach((face, i) => {
    const sides = step.sidesOf(c, face);
    match(front[i], sides[body.faces[i].reversed ? 1 : 0], body.faces[i].id);
    match(back[i], sides[body.faces[i].reversed ? 0 : 1], body.faces[i].id);
  });
  for (const wire of body.wires)
    match(regionAt(body, edgeMidpoint(wire)), step.pFacesAround(c, c.handleOf(wire))[0], wire.id);
  for (const point of body.points)
    match(regionAt(body, point.point), -2 - c.vertices.parent[c.handleOf(point)], point.id);
  expect(wrong).toEqual([]);
  expect([c.regions.count, new Set(regionFor.values()).size]).toEqual([count, count]);
  const inverted = c.shells.all().filter((s) => isPeripheral(c, s) !== enclosesSpace(c, new Set(step.pFacesIn(c, s))));
  expect(inverted).toEqual([]);
  return regionFor;
}

const endsOf = (edge: Edge) => [edge.start!, edge.end!];
const cornersOf = (face: Face) => [...face.uses.flatMap(({ edge }) => endsOf(edge)), ...face.loneVertices];

/** What each entity holds, as `kind handle` keys, found by scanning the shapes. For a body with no seams. */
function incidence(c: Complex, body: Body): Map<string, Set<string>> {
  const holds = new Map<string, Set<string>>();
  const put = (owner: string, parts: Iterable<string>) =>
    holds.set(owner, new Set([...(holds.get(owner) ?? [owner]), ...parts]));
  const key = (kind: EntityKind) => (shape: Face | Edge | Vertex) => `${kind} ${c.handleOf(shape)}`;
  for (const vertex of body.vertices) put(key('vertex')(vertex), []);
  for (const edge of body.edges) put(key('edge')(edge), endsOf(edge).map(key('vertex')));
  for (const p of c.pEdges.all()) {
    const held = step.isLone(c, p) ? `vertex ${step.startVertexOf(c, p)}` : `edge ${step.edgeOf(c, p)}`;
    put(`loop ${c.pEdges.loop[p]}`, holds.get(held)!);
  }
  for (const loop of c.loops.all()) put(`face ${c.loops.face[loop]}`, [`loop ${loop}`]);
  for (const face of c.faces.all()) {
    const shape = c.faceShapes[face];
    put(`face ${face}`, [...shape.uses.map(({ edge }) => key('edge')(edge)), ...cornersOf(shape).map(key('vertex'))]);
  }
  for (const p of c.pFaces.all())
    put(
      `shell ${c.pFaces.shell[p]}`,
      holds.get(`${['face', 'face', 'edge', 'vertex'][step.kindOf(c, p)]} ${step.childOf(c, p)}`)!,
    );
  for (const region of c.regions.all()) put(`region ${region}`, []);
  for (const shell of c.shells.all()) put(`region ${c.shells.region[shell]}`, holds.get(`shell ${shell}`)!);
  return holds;
}

const KINDS: EntityKind[] = ['region', 'shell', 'face', 'loop', 'edge', 'vertex'];
const MEET_IN = { region: 'face', shell: 'face', face: 'edge', loop: 'edge', edge: 'vertex' };

export function expectQueriesAgree(c: Complex): void {
  const body = bodyOf(c);
  const holds = incidence(c, body);
  const all = (kind: string) => [...holds.keys()].filter((key) => key.startsWith(kind));
  const byKind = new Map(KINDS.map((kind) => [kind, all(kind)]));
  const touches = (a: string, b: string, kind: EntityKind) =>
    kind === 'vertex'
      ? byKind.get('edge')!.some((edge) => holds.get(edge)!.has(a) && holds.get(edge)!.has(b))
      : [...holds.get(a)!].some((part) => part.startsWith(MEET_IN[kind]) && holds.get(b)!.has(part));
  const wrong: string[] = [];
  for (const from of KINDS)
    for (const a of byKind.get(from)!)
      for (const to of KINDS) {
        const wanted = byKind
          .get(to)!
          .filter((b) => (from === to ? a !== b && touches(a, b, to) : holds.get(a)!.has(b) || holds.get(b)!.has(a)));
        const found = adjacent(c, from, Number(a.split(' ')[1]), to).map((handle) => `${to} ${handle}`);
        if (String(found.sort()) !== String(wanted.sort())) wrong.push(`${a} to ${to}`);
      }
  expect(wrong).toEqual([]);
}

/** A vertex has a p-vertex for each set of edge ends that corners join, and for each single-vertex loop. */
export function expectPVerticesAgree(c: Complex): void {
  const ends = c.edges.all().flatMap((edge) => [2 * edge, 2 * edge + 1]);
  const fans = new UnionFind(Math.max(0, ...ends) + 1);
  const lone = c.pEdges.all().filter((p) => step.isLone(c, p));
  for (const p of c.pEdges.all())
    if (!step.isLone(c, p)) fans.union(c.pEdges.child[p] ^ 1, c.pEdges.child[c.pEdges.next[p]]);
  expect(ends.filter((end) => step.pVertexAt(c, end) !== step.pVertexAt(c, fans.find(end)))).toEqual([]);
  const wanted = new Set(ends.map((end) => fans.find(end))).size + lone.length;
  expect([c.pVertices.count, c.vertices.all().flatMap((vertex) => pVerticesOf(c, vertex)).length]).toEqual([
    wanted,
    wanted,
  ]);
}

/** The model by position alone, so that it does not depend on handles or ids. */
export function fingerprint(c: Complex): string {
  const at = (vertex: number) => String(step.pointOf(c, vertex));
  const set = (items: string[]) => `{${items.sort().join(' ')}}`;
  const face = (f: number) =>
    set(step.loopsIn(c, f).map((loop) => set(step.loopCycle(c, loop).map((p) => at(step.startVertexOf(c, p))))));
  const pFace = (p: number) => (step.isSide(c, p) ? face(step.childOf(c, p)) : set(step.verticesOfPFace(c, p).map(at)));
  const regions = c.regions
    .all()
    .map((region) => set(step.shellsIn(c, region).map((shell) => set(step.pFacesIn(c, shell).map(pFace)))));
  return JSON.stringify([eulerCounts(c), c.pVertices.count, c.pEdges.count, c.pFaces.count, set(regions)]);
}
