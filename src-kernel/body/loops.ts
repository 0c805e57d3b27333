import { append } from '../math/collections.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { memoize } from '../math/memo.ts';
import type { Edge, Face, Vertex } from './body.ts';
import { linkAtBranch } from './branch-order.ts';

/** One pass along an edge, with the face on the left as seen from the surface's normal. */
export interface Coedge {
  readonly edge: Edge;
  readonly forward: boolean;
}

/** Each coedge starts where the one before it ends. An edge with the face on both sides is passed twice. */
export type Loop = readonly Coedge[];

export const tailOf = ({ edge, forward }: Coedge): Vertex | undefined => (forward ? edge.start : edge.end);
export const headOf = ({ edge, forward }: Coedge): Vertex | undefined => (forward ? edge.end : edge.start);

export function coedgesOf(face: Face): Coedge[] {
  const coedges: Coedge[] = [];
  for (const { edge, side } of face.uses) {
    if (side !== 'right') coedges.push({ edge, forward: true });
    if (side !== 'left') coedges.push({ edge, forward: false });
  }
  return coedges;
}

/** The loops of a face, in no order. They follow the surface's normal: reverse them for a reversed face's own. */
export const loopsOf = memoize((face: Face): readonly Loop[] => {
  const coedges = coedgesOf(face);
  const next = linkCoedges(face, coedges);
  const loops: Loop[] = [];
  for (const first of coedges) {
    if (!first.edge.start) loops.push([first]);
    const loop: Coedge[] = [];
    for (let at = first, following = next.get(at); following; at = following, following = next.get(at)) {
      next.delete(at);
      loop.push(at);
    }
    if (loop.length) loops.push(loop);
  }
  return loops;
});

function linkCoedges(face: Face, coedges: readonly Coedge[]): Map<Coedge, Coedge> {
  const arriving = new Map<Vertex, Coedge[]>();
  const leaving = new Map<Vertex, Coedge[]>();
  for (const coedge of coedges) {
    const [tail, head] = [tailOf(coedge), headOf(coedge)];
    if (tail) append(leaving, tail, coedge);
    if (head) append(arriving, head, coedge);
  }
  const next = new Map<Coedge, Coedge>();
  for (const [vertex, ins] of arriving) {
    const outs = leaving.get(vertex);
    if (outs?.length !== ins.length) {
      throw new KernelError(
        `The boundary of face ${face.id} does not close at ${describePlace(vertex.point)}.`,
        vertex.point,
      );
    }
    if (ins.length === 1) next.set(ins[0], outs[0]);
    else linkAtBranch(face, vertex, ins, outs, next);
  }
  return next;
}
