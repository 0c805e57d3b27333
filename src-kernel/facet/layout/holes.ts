/** Step 8: on a closed surface, moves each hole into the turn where its outer polygon lies. */
import type { Surface } from '../../geometry/surface.ts';
import { minBy } from '../../math/collections.ts';
import { nearestTurn } from '../../math/scalar.ts';
import { areaOf, boxOfNodes, movedNode, nodeAt, type Ring } from './ring.ts';

export function placeHoles(rings: Ring[], { uPeriod, vPeriod }: Surface): Ring[] {
  if (rings.length < 2) return rings;
  const outer = minBy(rings, (ring) => -areaOf(ring))!;
  const { uMin, uMax, vMin, vMax } = boxOfNodes(outer.nodes);
  return rings.map((ring) => {
    if (ring === outer) return ring;
    const [first, second] = [nodeAt(ring, 0), nodeAt(ring, 1)];
    const [u, v] = [(first.u + second.u) / 2, (first.v + second.v) / 2];
    const shifts = turnsInto(u, uMin, uMax, uPeriod).flatMap((du) =>
      turnsInto(v, vMin, vMax, vPeriod).map((dv) => [du, dv]),
    );
    const [du, dv] = (shifts.length > 1 && shifts.find(([a, b]) => encloses(outer, u + a, v + b))) || shifts[0];
    return { ...ring, nodes: ring.nodes.map((node) => movedNode(node, du, dv)) };
  });
}

/** The whole periods that move a parameter into an interval, or else nearest to it. */
function turnsInto(t: number, min: number, max: number, period: number): number[] {
  const shifts: number[] = [];
  for (let turn = Math.ceil((min - t) / period); period && t + turn * period <= max; turn++) shifts.push(turn * period);
  return shifts.length > 0 ? shifts : [nearestTurn(0, (min + max) / 2 - t, period)];
}

function encloses({ nodes }: Ring, u: number, v: number): boolean {
  let inside = false;
  let a = nodes[nodes.length - 1];
  for (const b of nodes) {
    if (a.v > v !== b.v > v && u < a.u + ((v - a.v) / (b.v - a.v)) * (b.u - a.u)) inside = !inside;
    a = b;
  }
  return inside;
}
