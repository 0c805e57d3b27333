/** Steps 2 to 5: a face's loops as rings in parameter space, severed at poles and linked along them (step 6). */
import type { Edge } from '../../body/body.ts';
import { loopsOf, tailOf, type Loop } from '../../body/loops.ts';
import type { Surface } from '../../geometry/surface.ts';
import { minBy } from '../../math/collections.ts';
import { KernelError } from '../../math/error.ts';
import { nearestTurn, wrap } from '../../math/scalar.ts';
import { readVec3 } from '../../math/vec3.ts';
import { outwardAt, parametersOf, poleAt, poleFacing } from '../gauge/surface-samples.ts';
import type { FaceVertices } from './face-vertices.ts';
import { makeNode, movedNode, NOTHING, POLE_SIDE, type Ring, type RingNode } from './ring.ts';

export function boundaryRings(vertices: FaceVertices): Ring[] {
  const { face } = vertices;
  const { surface } = face;
  const useOf = new Map<Edge, number>();
  for (let use = 0; use < face.uses.length; use++) useOf.set(face.uses[use].edge, use);
  const rings: Ring[] = [];
  const chains: RingNode[][] = [];
  for (const loop of loopsOf(face)) {
    const nodes = nodesOfLoop(loop, useOf, vertices);
    // A loop that is smaller than its tolerance may lie wholly on a pole.
    if (nodes.every((node) => node.pole)) rings.push({ nodes, uShift: 0, vShift: 0 });
    else if (nodes.some((node) => node.pole)) chains.push(...severAtPoles(surface, nodes));
    else rings.push(closeRing(surface, unwrap(surface, nodes)));
  }
  if (chains.length > 0) rings.push(...linkAlongPoles(surface, chains));
  face.loneVertices.forEach(({ point, tolerance }, i) => {
    if (poleAt(surface, point, tolerance)) return;
    const node = makeNode(...surface.invert(point), vertices.firstLone + i, undefined, NOTHING);
    rings.push({ nodes: [node], uShift: 0, vShift: 0 });
  });
  return rings;
}

/** Each point of the loop once, in any turn of a closed surface. */
function nodesOfLoop(loop: Loop, useOf: ReadonlyMap<Edge, number>, vertices: FaceVertices): RingNode[] {
  const { surface } = vertices.face;
  const nodes: RingNode[] = [];
  for (const coedge of loop) {
    const { edge, forward } = coedge;
    const use = useOf.get(edge)!;
    const { steps, points, traces } = vertices.edges[use];
    const trace = traces.find((candidate) => candidate.surface === surface);
    const last = steps.length - 1;
    for (let k = 0; k < last; k++) {
      const i = forward ? k : last - k;
      const vertex = vertices.onEdge(use, i);
      const segment = forward ? i : i - 1;
      if (trace) {
        nodes.push(
          makeNode(trace.parameters[2 * i], trace.parameters[2 * i + 1], vertex, trace.poles.at(i), use, segment),
        );
        continue;
      }
      const point = readVec3(points, 3 * i);
      const foot = surface.invert(point);
      const corner = k === 0 ? tailOf(coedge) : undefined;
      nodes.push(makeNode(foot[0], foot[1], vertex, corner && poleAt(surface, point, corner.tolerance), use, segment));
    }
  }
  return nodes;
}

/** No segment spans half a period, so a longer jump is a seam crossed. */
function unwrap({ uPeriod, vPeriod }: Surface, nodes: RingNode[]): RingNode[] {
  for (let i = 1; i < nodes.length && (uPeriod || vPeriod); i++) {
    nodes[i].u = nearestTurn(nodes[i].u, nodes[i - 1].u, uPeriod);
    nodes[i].v = nearestTurn(nodes[i].v, nodes[i - 1].v, vPeriod);
  }
  return nodes;
}

function closeRing({ uPeriod, vPeriod }: Surface, nodes: RingNode[]): Ring {
  const last = nodes[nodes.length - 1];
  return {
    nodes,
    uShift: nearestTurn(0, last.u - nodes[0].u, uPeriod),
    vShift: nearestTurn(0, last.v - nodes[0].v, vPeriod),
  };
}

/** The stretches of a loop from pole to pole. Each leaves and meets its poles squarely. */
function severAtPoles(surface: Surface, nodes: readonly RingNode[]): RingNode[][] {
  const at = (i: number): RingNode => nodes[i % nodes.length];
  const leavesPole = (i: number): boolean => !!at(i).pole && !at(i + 1).pole;
  const chains: RingNode[][] = [];
  for (let start = 0; start < nodes.length; start++) {
    if (!leavesPole(start)) continue;
    const between: RingNode[] = [];
    let end = start + 1;
    while (!at(end).pole) between.push(at(end++));
    const last = unwrap(surface, between)[between.length - 1];
    const chain = [onPoleSide(surface, at(start), between[0], at(start).use), ...between];
    // An edge no longer than its tolerance may lie wholly on the pole.
    for (; !leavesPole(end); end++) chain.push(onPoleSide(surface, at(end), last, at(end).use));
    chain.push(onPoleSide(surface, at(end), last, POLE_SIDE));
    chains.push(chain);
  }
  return chains;
}

function onPoleSide(surface: Surface, node: RingNode, { u, v }: RingNode, use: number): RingNode {
  const pole = poleFacing(surface, node.pole!, u, v);
  return makeNode(...parametersOf(pole, u, v), node.vertex, pole, use, node.segment);
}

/** From where a chain meets a pole, the boundary runs counter-clockwise along that side to the next that leaves it. */
function linkAlongPoles(surface: Surface, chains: RingNode[][]): Ring[] {
  const waiting = new Set(chains);
  const rings: Ring[] = [];
  for (const first of waiting) {
    const nodes = [...first];
    for (;;) {
      const arrival = nodes[nodes.length - 1];
      const leaving = [...waiting].filter((chain) => chain[0].pole === arrival.pole);
      const following = minBy(leaving, (chain) => Math.abs(wayAlongPole(surface, nodes, chain)));
      if (!following)
        throw new KernelError("A face's boundary meets a pole and does not leave it.", arrival.pole!.point);
      waiting.delete(following);
      const way = wayAlongPole(surface, nodes, following);
      const alongU = arrival.pole!.axis === 'v';
      const uShift = nearestTurn(0, arrival.u + (alongU ? way : 0) - following[0].u, surface.uPeriod);
      const vShift = nearestTurn(0, arrival.v + (alongU ? 0 : way) - following[0].v, surface.vPeriod);
      if (following === first) {
        rings.push({ nodes, uShift, vShift });
        break;
      }
      for (const node of following) nodes.push(movedNode(node, uShift, vShift));
    }
  }
  return rings;
}

/** The change in the free parameter from the end of one chain to the start of another, with the face on the left. */
function wayAlongPole(surface: Surface, arriving: readonly RingNode[], leaving: readonly RingNode[]): number {
  const arrival = arriving[arriving.length - 1];
  const alongU = arrival.pole!.axis === 'v';
  const direction = outwardAt(surface, arrival.pole!) * (alongU ? -1 : 1);
  const period = alongU ? surface.uPeriod : surface.vPeriod;
  const way = direction * (alongU ? leaving[0].u - arrival.u : leaving[0].v - arrival.v);
  if (!period) return way >= 0 ? way : Number.MAX_VALUE;
  // Back along the same edge, the way is once round. Along another that is tangent to it, the way is nothing.
  const turnsBack = arriving[arriving.length - 2].vertex === leaving[1].vertex;
  return direction * (turnsBack ? period : wrap(way, -1e-6 * period, period));
}
