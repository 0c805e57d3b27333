/** Removes the edges that a Boolean operation has left between two parts of one surface. */
import type { Edge, EdgeUse, Face, Vertex } from '../body/body.ts';
import { faceBounds } from '../body/bounds.ts';
import { edgeMidpoint, oppositeSide } from '../body/entities.ts';
import { sameSurface } from '../geometry/intersect/same-surface.ts';
import { uniteBoxes } from '../math/box.ts';
import { append } from '../math/collections.ts';
import { UnionFind } from '../math/union-find.ts';
import { dot } from '../math/vec3.ts';
import type { Meeting, MergedFace } from './merge/merged-set.ts';

/** A face's pass along an edge. */
interface Pass extends EdgeUse {
  readonly index: number;
}

export function fuseFaces(near: readonly Pick<MergedFace, 'face' | 'operand'>[], { sharedEdges }: Meeting): Face[] {
  const passes = new Map<Edge, Pass[]>();
  near.forEach(({ face }, index) => {
    for (const { edge, side } of face.uses) {
      if (!sharedEdges.has(edge)) continue;
      if (side !== 'right') append(passes, edge, { edge, side: 'left', index });
      if (side !== 'left') append(passes, edge, { edge, side: 'right', index });
    }
  });
  const groups = new UnionFind(near.length);
  const idle = new Set<Edge>();
  const losing = new Set<number>();
  for (const [edge, [first, second, third]] of passes) {
    if (!second || third) continue;
    const [a, b] = [near[first.index], near[second.index]];
    // An edge that one body had between two of its own faces was put there on purpose.
    if (a.operand === b.operand && sharedEdges.get(edge)?.[a.operand]) continue;
    if (!continues(a.face, first, b.face, second)) continue;
    idle.add(edge);
    groups.union(first.index, second.index);
    losing.add(first.index);
  }
  return groups.groups().map((members) => {
    const faces = members.map((index) => near[index].face);
    return members.some((index) => losing.has(index)) ? fuse(faces, idle) : faces[0];
  });
}

const normalsAgree = (a: Face, b: Face, edge: Edge): boolean =>
  a.surface === b.surface || dot(a.surface.normalAt(edgeMidpoint(edge)), b.surface.normalAt(edgeMidpoint(edge))) > 0;

const differ = (a: unknown, b: unknown): boolean => a !== undefined && b !== undefined && String(a) !== String(b);

function continues(a: Face, fromA: Pass, b: Face, fromB: Pass): boolean {
  if (a.material !== b.material || differ(a.name, b.name) || differ(a.colour, b.colour)) return false;
  if (a.surface.kind !== b.surface.kind) return false;
  if (!sameSurface(a.surface, b.surface, uniteBoxes(faceBounds(a), faceBounds(b)))) return false;
  return (fromA.side !== fromB.side) === normalsAgree(a, b, fromA.edge);
}

/** The first face grows over the others. Vertices that lose their edges stay, inside it, until edges are joined. */
function fuse(faces: readonly Face[], idle: ReadonlySet<Edge>): Face {
  const [first] = faces;
  const uses = new Map<Edge, EdgeUse>();
  const stranded = new Set<Vertex | undefined>(faces.flatMap(({ loneVertices }) => loneVertices));
  for (const face of faces) {
    const agree = normalsAgree(first, face, face.uses[0].edge);
    for (const { edge, side } of face.uses) {
      if (idle.has(edge)) stranded.add(edge.start).add(edge.end);
      else uses.set(edge, { edge, side: uses.has(edge) ? 'both' : agree ? side : oppositeSide(side) });
    }
  }
  for (const { start, end } of uses.keys()) for (const vertex of [start, end]) stranded.delete(vertex);
  return { ...first, uses: [...uses.values()], loneVertices: [...stranded].filter((vertex) => vertex !== undefined) };
}
