import { append } from '../math/collections.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { memoize } from '../math/memo.ts';
import { clamp, TAU, wrap } from '../math/scalar.ts';
import {
  add,
  angleAbout,
  distance,
  dot,
  length,
  normalize,
  ORIGIN,
  perpendicular,
  reject,
  scale,
  sub,
  type Vec3,
} from '../math/vec3.ts';
import type { Edge, Face, Vertex } from './body.ts';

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

/** One end of a coedge at a vertex. */
interface Spoke {
  readonly coedge: Coedge;
  readonly arrives: boolean;
  readonly angle: number;
}

/** Where several loops touch, each arriving coedge goes on with the first leaving one clockwise about the normal. */
function linkAtBranch(face: Face, vertex: Vertex, ins: Coedge[], outs: Coedge[], next: Map<Coedge, Coedge>): void {
  const ends = [
    ...ins.map((coedge) => ({ coedge, arrives: true })),
    ...outs.map((coedge) => ({ coedge, arrives: false })),
  ];
  const atStart = ends.map(({ coedge, arrives }) => coedge.forward !== arrives);
  // Chords of one length part edges that leave along one tangent, and are blind to the vertex's own gap.
  const reach = Math.min(...ends.map(({ coedge }) => chordReach(coedge.edge, vertex)));
  const chords = ends.map(({ coedge }, i) => chordFrom(coedge.edge, atStart[i], reach));
  const normal = normalAround(face, vertex, chords);
  const zero = perpendicular(normal);
  const spokes = ends.map((end, i): Spoke => ({
    ...end,
    angle: wrap(-angleAbout(normal, zero, reject(chords[i], normal)), 0, TAU),
  }));
  // The two passes of one edge share an angle, and the wedge that the arriving one opens lies clockwise of both.
  spokes.sort((a, b) => a.angle - b.angle || Number(a.arrives) - Number(b.arrives));

  const waiting: Coedge[] = [];
  const early: Coedge[] = [];
  for (const { coedge, arrives } of spokes) {
    const opened = arrives ? undefined : waiting.pop();
    if (opened) next.set(opened, coedge);
    else (arrives ? waiting : early).push(coedge);
  }
  waiting.reverse().forEach((coedge, i) => next.set(coedge, early[i]));
}

function chordReach({ curve, from, to }: Edge, vertex: Vertex): number {
  const step = (to - from) / 8;
  const eighth = Math.min(
    distance(curve.point(from), curve.point(from + step)),
    distance(curve.point(to), curve.point(to - step)),
  );
  return clamp(1000 * vertex.tolerance, eighth / 50, eighth);
}

/** From one end of an edge to its point about `reach` away. */
function chordFrom({ curve, from, to }: Edge, atStart: boolean, reach: number): Vec3 {
  const end = atStart ? from : to;
  const point = curve.point(end);
  let step = (atStart ? to - from : from - to) / 8;
  for (let round = 0; round < 3; round++)
    step *= Math.min(1, reach / distance(curve.point(end + step), point)) ** (round < 2 ? 0.5 : 1);
  return sub(curve.point(end + step), point);
}

/** The surface's normal at a vertex. An apex has none, but the mean of those round it orders edges as well. */
function normalAround({ surface }: Face, vertex: Vertex, chords: readonly Vec3[]): Vec3 {
  const pole = surface.poles.find(({ point }) => distance(point, vertex.point) <= 2 * vertex.tolerance);
  if (!pole) return surface.normalAt(vertex.point);
  const [from, to] = pole.axis === 'v' ? surface.uDomain : surface.vDomain;
  let sum = ORIGIN;
  for (let i = 0.5; i < 8; i++) {
    const t = from + ((to - from) * i) / 8;
    sum = add(sum, pole.axis === 'v' ? surface.normal(t, pole.value) : surface.normal(pole.value, t));
  }
  if (length(sum) > 1e-6) return normalize(sum);
  // At a cusp the normals cancel, and the edges leave along the axis.
  const near = add(vertex.point, chords[0]);
  const axis = normalize(chords.reduce(add));
  return scale(axis, dot(surface.normalAt(near), reject(chords[0], axis)) * dot(axis, chords[0]) > 0 ? -1 : 1);
}
