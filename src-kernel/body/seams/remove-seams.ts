import { append } from '../../math/collections.ts';
import { UnionFind } from '../../math/union-find.ts';
import { Body, type Edge, type EdgeUse, type Face, type Side, type Vertex } from '../body.ts';
import { makeEdge, oppositeSide } from '../entities.ts';
import { headOf, tailOf, type Coedge } from '../loops.ts';
import { joinedArc, runsOn } from './join-edges.ts';
import { SEAM_PIECE, type Seams } from './seams.ts';

const PIECE_NUMBERS = new RegExp(`(${SEAM_PIECE}\\d+)+$`);

/**
 * Drops the given edges, and makes one face of those on their two sides. Drops those of the given vertices that are
 * then left with no edge, or with one curve running smoothly through. All else is shared with the given body.
 */
export function removeSeams(body: Body, seams: Seams): Body {
  const merged = seams.edges.size ? mergeFaces(body, seams) : body;
  return seams.vertices.size ? joinEdges(merged, seams.vertices) : merged;
}

function mergeFaces(body: Body, seams: Seams): Body {
  const numbers = new Map(body.faces.map((face, i) => [face, i]));
  const sets = new UnionFind(body.faces.length);
  const touched = new Set<Face>();
  const gone = new Set<Edge>();
  for (const edge of seams.edges) {
    const faces = body.facesOf(edge);
    if (!faces.length || faces.length > 2) continue;
    const [first, second = first] = faces.map((face) => numbers.get(face) ?? 0);
    sets.union(first, second);
    for (const face of faces) touched.add(face);
    gone.add(edge);
  }
  const isStranded = (vertex: Vertex | undefined): vertex is Vertex =>
    vertex !== undefined && !seams.vertices.has(vertex) && body.edgesOf(vertex).every((edge) => gone.has(edge));
  const faces = sets.groups().map((group) => {
    const members = group.map((i) => body.faces[i]);
    if (!touched.has(members[0])) return members[0];
    const ends = members.flatMap(({ uses }) => uses.flatMap(({ edge }) => [edge.start, edge.end]));
    return mergedFace(members, gone, new Set(ends.filter(isStranded)));
  });
  return new Body(faces, body.wires, body.points);
}

/** The first face, grown over the others. */
function mergedFace(members: readonly Face[], seams: ReadonlySet<Edge>, stranded: Iterable<Vertex>): Face {
  const [first] = members;
  const sides = new Map<Edge, Side>();
  for (const { uses, reversed } of members) {
    for (const { edge, side } of uses) {
      if (!seams.has(edge))
        sides.set(edge, sides.has(edge) ? 'both' : reversed === first.reversed ? side : oppositeSide(side));
    }
  }
  const uses = [...sides].map(([edge, side]) => ({ edge, side }));
  const loneVertices = [...members.flatMap((face) => face.loneVertices), ...stranded];
  const stepEntities = members.flatMap((face) => face.stepEntities ?? []);
  return { ...first, uses, loneVertices, ...(stepEntities.length > 0 && { stepEntities }) };
}

/** The vertices that are to go, each with the two edges that meet there. A closed edge meets itself. */
type Joints = Map<Vertex, readonly [Edge, Edge]>;

function joinEdges(body: Body, candidates: ReadonlySet<Vertex>): Body {
  const joints = findJoints(body, candidates);
  if (!joints.size) return body;
  // One link of each chain stands for the joined edge, which runs its way, and the others become nothing.
  const joined = new Map<Edge, Edge | undefined>();
  for (const edge of body.edges) {
    if (joined.has(edge) || ![edge.start, edge.end].some((vertex) => vertex && joints.has(vertex))) continue;
    const chain = chainThrough(edge, joints);
    for (const link of chain) joined.set(link.edge, undefined);
    joined.set(edge, edgeThrough(chain, edge, joints));
  }
  const rewrite = ({ edge, side }: EdgeUse): EdgeUse[] => {
    const replacement = joined.has(edge) ? joined.get(edge) : edge;
    return replacement ? [{ edge: replacement, side }] : [];
  };
  const faces = body.faces.map((face) =>
    face.uses.some(({ edge }) => joined.has(edge)) ? { ...face, uses: face.uses.flatMap(rewrite) } : face,
  );
  const wires = body.wires.flatMap((edge) => (joined.has(edge) ? (joined.get(edge) ?? []) : edge));
  return new Body(faces, wires, body.points);
}

function findJoints(body: Body, candidates: ReadonlySet<Vertex>): Joints {
  const sidesOf = new Map<Edge, { face: number; side: Side }[]>();
  const lone = new Set<Vertex>();
  const isCandidate = (vertex?: Vertex): boolean => vertex !== undefined && candidates.has(vertex);
  body.faces.forEach(({ uses, loneVertices }, i) => {
    for (const { edge, side } of uses)
      if (isCandidate(edge.start) || isCandidate(edge.end)) append(sidesOf, edge, { face: i, side });
    for (const vertex of loneVertices) lone.add(vertex);
  });
  const joints: Joints = new Map();
  for (const vertex of candidates) {
    const [a, b = a, third] = body.edgesOf(vertex);
    if (!a || third || lone.has(vertex)) continue;
    const endCount = [...new Set([a, b])]
      .flatMap(({ start, end }) => [start, end])
      .filter((end) => end === vertex).length;
    const [before, after] = [
      { edge: a, forward: a.end === vertex },
      { edge: b, forward: b.start === vertex },
    ];
    const [first, second] = [sidesOf.get(a) ?? [], sidesOf.get(b) ?? []];
    const hasSameFaces =
      first.length === second.length &&
      first.every(
        ({ face, side }, k) =>
          second[k].face === face && second[k].side === (before.forward === after.forward ? side : oppositeSide(side)),
      );
    if (endCount === 2 && hasSameFaces && runsOn(before, after)) joints.set(vertex, [a, b]);
  }
  return joints;
}

/** The edges that joints link with this one, from end to end or once round, in its direction. */
function chainThrough(edge: Edge, joints: Joints): Coedge[] {
  const onwards = (first: Coedge): Coedge[] => {
    const chain = [first];
    for (;;) {
      const last = chain[chain.length - 1];
      const vertex = headOf(last);
      const next = vertex && joints.get(vertex)?.find((other) => other !== last.edge);
      if (!next || next === first.edge) return chain;
      chain.push({ edge: next, forward: next.start === vertex });
    }
  };
  const backwards = onwards({ edge, forward: false });
  const last = backwards[backwards.length - 1];
  const isRing = joints.has(headOf(last)!);
  return onwards(isRing ? { edge, forward: true } : { edge: last.edge, forward: !last.forward });
}

function edgeThrough(chain: readonly Coedge[], { id }: Edge, joints: Joints): Edge {
  const [first, last] = [chain[0], chain[chain.length - 1]];
  const isRing = joints.has(tailOf(first)!);
  const { curve, from, to } = joinedArc(chain, isRing);
  const [start, end] = isRing ? [] : [tailOf(first), headOf(last)];
  const tolerance = chain.reduce((most, { edge }) => Math.max(most, edge.tolerance), 0);
  return makeEdge(id.replace(PIECE_NUMBERS, ''), curve, from, to, start, end, tolerance);
}
