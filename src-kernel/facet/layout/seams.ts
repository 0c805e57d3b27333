/**
 * Steps 6 and 7: cuts a face that goes round its surface open, so that all its rings are closed polygons.
 *
 * The paper cuts along the sides of the domain, and gives each edge a point where it crosses them. Here a seam runs
 * between points that the edges have already, and only where the face needs one. So it makes no short segments, and
 * an edge that follows or grazes the side of the domain is no special case.
 */
import type { Surface } from '../../geometry/surface.ts';
import type { Pole } from '../../geometry/surfaces/surface-base.ts';
import { minBy, sumOf } from '../../math/collections.ts';
import { KernelError } from '../../math/error.ts';
import { nearestTurn } from '../../math/scalar.ts';
import { cross2, length2, scale2, type Vec2 } from '../../math/vec2.ts';
import { outwardAt, parametersOf } from '../gauge/surface-samples.ts';
import type { Limits } from '../tolerances.ts';
import { enclosesOnlyHoles } from './bulges.ts';
import type { FaceVertices } from './face-vertices.ts';
import { makeNode, movedNode, nodeAt, POLE_SIDE, SEAM, wraps, type Ring, type RingNode } from './ring.ts';
import { seamNodes } from './seam-nodes.ts';
import { opensToward, SightLine, type Sighting } from './sight-line.ts';

export function cutOpen(rings: Ring[], vertices: FaceVertices, limits: Limits): Ring[] {
  const { surface } = vertices.face;
  if (!rings.some(wraps)) {
    const closesOnTorus = surface.uPeriod > 0 && surface.vPeriod > 0;
    const closesOnPoles = (surface.uPeriod > 0 || surface.vPeriod > 0) && surface.poles.length === 2;
    if (!(closesOnTorus || closesOnPoles) || !enclosesOnlyHoles(rings, vertices)) return rings;
    rings = closesOnTorus ? cutRoundTorus(rings, vertices, limits) : [firstPoleRing(rings, vertices), ...rings];
  }
  rings = withPoleRing(rings, vertices);
  for (let band = rings.find(wraps); band; band = rings.find(wraps)) {
    const direction = leftOf(band);
    const index = furthestNode(band, direction);
    const target = new SightLine(surface, band.nodes[index], direction, rings).visibleNode();
    const across = target && target.ring !== band ? target : nearestAcross(rings, band, index, vertices);
    rings = cut(rings, band, index, across, vertices, limits);
  }
  return rings;
}

/** Square to the way that a ring goes round, and toward its face. */
function leftOf({ uShift, vShift }: Ring): Vec2 {
  return scale2([-vShift, uShift], 1 / length2([uShift, vShift]));
}

/** Whatever is seen ahead of this node is on another ring, or in another turn. */
function furthestNode(ring: Ring, direction: Vec2): number {
  let best = 0;
  let furthest = -Infinity;
  for (let index = 0; index < ring.nodes.length; index++) {
    const ahead = ring.nodes[index].u * direction[0] + ring.nodes[index].v * direction[1];
    if (ahead <= furthest || !opensToward(ring, index, direction)) continue;
    best = index;
    furthest = ahead;
  }
  return best;
}

/** A band with only one rim ends at a pole. */
function withPoleRing(rings: Ring[], vertices: FaceVertices): Ring[] {
  const { surface } = vertices.face;
  const uShift = -sumOf(rings, (ring) => ring.uShift);
  const vShift = -sumOf(rings, (ring) => ring.vShift);
  if (uShift === 0 && vShift === 0) return rings;
  const closes = (pole: Pole): boolean => outwardAt(surface, pole) * (pole.axis === 'v' ? -uShift : vShift) > 0;
  const pole = surface.poles.find(closes);
  if (!pole) throw unbounded(vertices, rings.find(wraps)!.nodes[0]);
  return [...rings, poleRing(pole, surface.uDomain[0], surface.vDomain[0], vertices)];
}

function poleRing(pole: Pole, u: number, v: number, vertices: FaceVertices): Ring {
  const { surface } = vertices.face;
  const outward = outwardAt(surface, pole);
  return {
    nodes: [makeNode(...parametersOf(pole, u, v), vertices.atPole(pole), pole, POLE_SIDE)],
    uShift: pole.axis === 'v' ? -outward * surface.uPeriod : 0,
    vShift: pole.axis === 'u' ? outward * surface.vPeriod : 0,
  };
}

/** A seam leaves a pole squarely, so it starts across from the nearest node. */
function firstPoleRing(holes: readonly Ring[], vertices: FaceVertices): Ring {
  const { poles, uDomain, vDomain } = vertices.face.surface;
  const [pole] = poles;
  const nodes = holes.flatMap((ring) => ring.nodes);
  const nearest = minBy(nodes, (node) => Math.abs(node[pole.axis] - pole.value));
  return poleRing(pole, nearest?.u ?? uDomain[0], nearest?.v ?? vDomain[0], vertices);
}

/** Cuts once round a torus, through any holes in the way, which leaves a band. */
function cutRoundTorus(rings: Ring[], vertices: FaceVertices, limits: Limits): Ring[] {
  const { surface } = vertices.face;
  if (rings.length === 0) {
    const [u, v] = [surface.uDomain[0], surface.vDomain[0]];
    rings = [{ nodes: [makeNode(u, v, vertices.addOnSurface(u, v), undefined, SEAM)], uShift: 0, vShift: 0 }];
  }
  while (!rings.some(wraps)) {
    const [ring] = rings;
    const index = furthestNode(ring, [1, 0]);
    const target = new SightLine(surface, ring.nodes[index], [1, 0], rings).visibleNode();
    const leadsOn = target && (target.ring !== ring || target.du !== 0 || target.dv !== 0);
    rings = cut(rings, ring, index, leadsOn ? target : { ring, index, du: surface.uPeriod, dv: 0 }, vertices, limits);
  }
  return rings;
}

/** The rims of a very thin band may cross, and then neither sees the other. */
function nearestAcross(rings: readonly Ring[], band: Ring, index: number, vertices: FaceVertices): Sighting {
  const { surface } = vertices.face;
  const eye = band.nodes[index];
  const ring = rings.find((other) => other.uShift === -band.uShift && other.vShift === -band.vShift);
  if (!ring) throw unbounded(vertices, eye);
  const sightings = ring.nodes.map((node, i) => sightingNear(surface, eye, ring, i));
  return minBy(sightings, ({ index: i, du, dv }) =>
    Math.hypot(ring.nodes[i].u + du - eye.u, ring.nodes[i].v + dv - eye.v),
  )!;
}

function sightingNear({ uPeriod, vPeriod }: Surface, eye: RingNode, ring: Ring, index: number): Sighting {
  const { u, v } = ring.nodes[index];
  return { ring, index, du: nearestTurn(0, eye.u - u, uPeriod), dv: nearestTurn(0, eye.v - v, vPeriod) };
}

/** Runs a seam there and back between two nodes. It joins two rings, or parts one. The new rings come first. */
function cut(
  rings: readonly Ring[],
  ring: Ring,
  index: number,
  target: Sighting,
  vertices: FaceVertices,
  limits: Limits,
): Ring[] {
  const { du, dv } = target;
  const seam = seamNodes(ring.nodes[index], movedNode(nodeAt(target.ring, target.index), du, dv), vertices, limits);
  const moved = (nodes: readonly RingNode[], u: number, v: number): RingNode[] =>
    nodes.map((node) => movedNode(node, u, v));
  const others = rings.filter((other) => other !== ring && other !== target.ring);
  const count = ring.nodes.length;
  if (target.ring === ring) {
    const steps = (target.index - index + count) % count;
    // A seam from a node to its own next turn leaves the whole ring on one side.
    const end = index + (steps === 0 && !liesLeft(ring, index, [du, dv]) ? count : steps);
    const out = [...stretch(ring, end, index + count), ...seam];
    const back = [...stretch(ring, index, end), ...moved(seam, -du, -dv).reverse()];
    return [{ nodes: out, uShift: du, vShift: dv }, { nodes: back, uShift: -du, vShift: -dv }, ...others];
  }
  const { uShift, vShift } = target.ring;
  const nodes = [
    ...stretch(ring, index - count, index),
    ...seam,
    ...moved(stretch(target.ring, target.index, target.index + target.ring.nodes.length), du, dv),
    ...moved(seam, uShift, vShift).reverse(),
  ];
  return [{ nodes, uShift: ring.uShift + uShift, vShift: ring.vShift + vShift }, ...others];
}

function liesLeft(ring: Ring, index: number, direction: Vec2): boolean {
  const [before, node, after] = [-1, 0, 1].map((step) => nodeAt(ring, index + step));
  return cross2(direction, [before.u + after.u - 2 * node.u, before.v + after.v - 2 * node.v]) >= 0;
}

/** The nodes from one index to another, the last of which leads on into a seam. */
function stretch(ring: Ring, from: number, to: number): RingNode[] {
  const nodes: RingNode[] = [];
  const isPoint = ring.nodes.length === 1 && !wraps(ring);
  for (let i = from; i < to && !isPoint; i++) nodes.push(nodeAt(ring, i));
  nodes.push(movedNode(nodeAt(ring, to), 0, 0, SEAM));
  return nodes;
}

function unbounded({ face }: FaceVertices, { u, v }: RingNode): KernelError {
  return new KernelError(`The edges of face ${face.id} do not bound it.`, face.surface.point(u, v));
}
