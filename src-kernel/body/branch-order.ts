import { minBy } from '../math/collections.ts';
import { clamp, TAU, wrap } from '../math/scalar.ts';
import {
  add,
  along,
  angleAbout,
  cross,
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
import type { Coedge } from './loops.ts';

/** Edges that leave a vertex within this many radians may be tangent, and then no chord tells their order. */
const TOGETHER = 0.02;

/** One end of a coedge at a vertex. */
interface Spoke {
  readonly coedge: Coedge;
  readonly arrives: boolean;
  readonly atStart: boolean;
  readonly angle: number;
}

/** Where several loops touch, each arriving coedge goes on with the first leaving one clockwise about the normal. */
export function linkAtBranch(
  face: Face,
  vertex: Vertex,
  ins: Coedge[],
  outs: Coedge[],
  next: Map<Coedge, Coedge>,
): void {
  const ends = [
    ...ins.map((coedge) => ({ coedge, arrives: true })),
    ...outs.map((coedge) => ({ coedge, arrives: false })),
  ];
  const atStart = ends.map(({ coedge, arrives }) => coedge.forward !== arrives);
  // Chords of one length part edges that leave along one tangent, and are blind to the vertex's own gap.
  const reach = Math.min(...ends.map(({ coedge }) => chordReach(coedge.edge, vertex)));
  const chords = ends.map(({ coedge }, i) => chordFrom(coedge.edge, atStart[i], reach));
  const funnels = splitAtPinch(face, vertex, ends, chords);
  if (funnels) return funnels.forEach(([arriving, leaving]) => linkAtBranch(face, vertex, arriving, leaving, next));
  const normal = normalAround(face, vertex, chords);
  const angles = chords.map((chord) => -angleAbout(normal, perpendicular(normal), reject(chord, normal)));
  // The count starts in the widest wedge, so that it does not part edges that leave together.
  const wedgeAfter = (angle: number): number => Math.min(...angles.map((next) => wrap(next - angle, 0, TAU) || TAU));
  const zero = (minBy(angles, (angle) => -wedgeAfter(angle)) ?? 0) + 1e-6;
  const spokes = ends.map((end, i): Spoke => ({ ...end, atStart: atStart[i], angle: wrap(angles[i] - zero, 0, TAU) }));
  spokes.sort((a, b) => {
    // The two passes of one edge share an angle, and the wedge that the arriving one opens lies clockwise of both.
    if (a.coedge.edge === b.coedge.edge && a.atStart === b.atStart) return Number(a.arrives) - Number(b.arrives);
    return (Math.abs(a.angle - b.angle) < TOGETHER && -offsetToLeft(face, vertex, a, b, reach)) || a.angle - b.angle;
  });

  const waiting: Coedge[] = [];
  const early: Coedge[] = [];
  for (const { coedge, arrives } of spokes) {
    const opened = arrives ? undefined : waiting.pop();
    if (opened) next.set(opened, coedge);
    else (arrives ? waiting : early).push(coedge);
  }
  waiting.reverse().forEach((coedge, i) => next.set(coedge, early[i]));
}

/** The two poles of a pinched torus are one point but two places, and a loop goes on from the one that it came to. */
function splitAtPinch(
  { surface }: Face,
  vertex: Vertex,
  ends: readonly Pick<Spoke, 'coedge' | 'arrives'>[],
  chords: readonly Vec3[],
): Coedge[][][] | undefined {
  const poles = surface.poles.filter(({ point }) => distance(point, vertex.point) <= 2 * vertex.tolerance);
  if (poles.length < 2) return undefined;
  const reached = chords.map((chord) => {
    const [u, v] = surface.invert(add(vertex.point, chord));
    return minBy(poles, ({ axis, value }) => Math.abs(value - (axis === 'u' ? u : v)));
  });
  const funnels = poles.map((pole) =>
    [true, false].map((arriving) =>
      ends.filter(({ arrives }, i) => arrives === arriving && reached[i] === pole).map(({ coedge }) => coedge),
    ),
  );
  return funnels.every(([ins, outs]) => ins.length > 0 && ins.length === outs.length) ? funnels : undefined;
}

/**
 * How far one edge lies to the left of another that leaves with it. They may osculate, and they do not cross,
 * so both are followed until they are clearly apart.
 */
function offsetToLeft({ surface }: Face, vertex: Vertex, spoke: Spoke, other: Spoke, reach: number): number {
  const [edge, { curve, from, to, tolerance }] = [spoke.coedge.edge, other.coedge.edge];
  const clear = 2 * Math.max(vertex.tolerance, edge.tolerance, tolerance);
  const way = spoke.atStart ? 1 : -1;
  const start = spoke.atStart ? edge.from : edge.to;
  let foot = other.atStart ? from + 1e-6 * (to - from) : to - 1e-6 * (to - from);
  let offset = 0;
  const span = edge.to - edge.from;
  const first = Math.min(span / 64, reach / length(edge.curve.derivative(start + (way * span) / 64)));
  for (let step = first; step < 0.7 * span && Math.abs(offset) < clear; step *= 2) {
    const point = edge.curve.point(start + way * step);
    foot = curve.invert(point, foot);
    if (foot <= from || foot >= to) break;
    const left = cross(surface.normalAt(point), curve.tangent(foot));
    offset = (other.atStart ? 1 : -1) * along(point, curve.point(foot), left);
  }
  return offset;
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
