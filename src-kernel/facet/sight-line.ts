import type { Surface } from '../geometry/surface.ts';
import { nearestTurn } from '../math/scalar.ts';
import type { Vec2 } from '../math/vec2.ts';
import { nodeAt, POLE_SIDE, type Ring, type RingNode } from './ring.ts';

/** A node of a ring, moved by whole periods. */
export interface Sighting {
  readonly ring: Ring;
  readonly index: number;
  readonly du: number;
  readonly dv: number;
}

/** Nodes nearer than this share of a period to a line lie on it. */
const GRAZE = 1e-7;

/** A ray through a face's parameter space. On a closed surface it meets each ring in every turn. */
export class SightLine {
  private readonly surface: Surface;
  private readonly eye: RingNode;
  private readonly direction: Vec2;
  private readonly graze: number;

  /** `direction` has unit length. */
  constructor(surface: Surface, eye: RingNode, direction: Vec2) {
    this.surface = surface;
    this.eye = eye;
    this.direction = direction;
    this.graze = GRAZE * (Math.abs(direction[1]) * surface.uPeriod + Math.abs(direction[0]) * surface.vPeriod);
  }

  /**
   * A node ahead that can be joined to the eye without crossing a ring: an end of the first segment that the ray
   * meets, or the node that hides that end and lies nearest in angle to the ray. Where the ray meets the side of a
   * pole, it adds a node there.
   */
  visibleNode(rings: readonly Ring[]): Sighting | undefined {
    const hit = this.firstHit(rings);
    if (!hit) return undefined;
    const { ring, index, du, dv } = hit.start;
    const start = ring.nodes[index];
    if (start.use === POLE_SIDE) {
      const [u, v] = start.pole!.axis === 'v' ? [this.eye.u - du, start.v] : [start.u, this.eye.v - dv];
      ring.nodes.splice(index + 1, 0, { ...start, u, v });
      return this.firstInTheWay(rings, { ring, index: index + 1, du, dv }, hit.ahead);
    }
    const end = { ...hit.start, index: index + 1 };
    const cost = (at: Sighting): number =>
      this.ahead(at) > 0 && !nodeAt(ring, at.index).pole ? Math.abs(this.aside(at)) : Infinity;
    return this.firstInTheWay(rings, cost(end) < cost(hit.start) ? end : hit.start, hit.ahead);
  }

  private firstHit(rings: readonly Ring[]): { start: Sighting; ahead: number } | undefined {
    let best: { start: Sighting; ahead: number } | undefined;
    this.visitNodes(rings, (start, startAside) => {
      // A segment that faces the eye runs from the ray's right to its left.
      if (startAside > this.graze) return;
      const end = { ...start, index: start.index + 1 };
      const endAside = this.aside(end);
      if (endAside < -this.graze || endAside - startAside <= this.graze) return;
      const share = Math.min(1, Math.max(0, startAside / (startAside - endAside)));
      const ahead = this.ahead(start) * (1 - share) + this.ahead(end) * share;
      if (ahead > 0 && ahead < (best?.ahead ?? Infinity)) best = { start, ahead };
    });
    return best;
  }

  /** Looks in the triangle between the eye, the hit and the target. */
  private firstInTheWay(rings: readonly Ring[], target: Sighting, hitAhead: number): Sighting {
    const side = this.aside(target) < 0 ? -1 : 1;
    const reach = side * this.aside(target);
    const targetAhead = this.ahead(target);
    let best = target;
    let bestAhead = targetAhead;
    let bestAside = reach;
    this.visitNodes(rings, (candidate, signedAside) => {
      const aside = side * signedAside;
      if (aside < -this.graze || aside > reach + this.graze) return;
      const ahead = this.ahead(candidate);
      const limit = hitAhead + (reach > this.graze ? ((targetAhead - hitAhead) * aside) / reach : 0);
      if (ahead <= 1e-9 * hitAhead || ahead >= limit) return;
      const spare = (bestAside * ahead) / bestAhead - aside;
      if (spare < -this.graze || (spare <= this.graze && ahead >= bestAhead)) return;
      const node = candidate.ring.nodes[candidate.index];
      const back: Vec2 = [this.eye.u - node.u - candidate.du, this.eye.v - node.v - candidate.dv];
      if (node.pole || !opensToward(candidate.ring, candidate.index, back)) return;
      [best, bestAhead, bestAside] = [candidate, ahead, aside];
    });
    return best;
  }

  /** Each node in the turns around the eye's. */
  private visitNodes(rings: readonly Ring[], visit: (at: Sighting, aside: number) => void): void {
    const { uPeriod, vPeriod } = this.surface;
    const uTurns = uPeriod ? 1 : 0;
    const vTurns = vPeriod ? 1 : 0;
    for (const ring of rings) {
      for (let index = 0; index < ring.nodes.length; index++) {
        const nearU = nearestTurn(0, this.eye.u - ring.nodes[index].u, uPeriod);
        const nearV = nearestTurn(0, this.eye.v - ring.nodes[index].v, vPeriod);
        for (let i = -uTurns; i <= uTurns; i++) {
          for (let j = -vTurns; j <= vTurns; j++) {
            const at = { ring, index, du: nearU + i * uPeriod, dv: nearV + j * vPeriod };
            visit(at, this.aside(at));
          }
        }
      }
    }
  }

  private ahead({ ring, index, du, dv }: Sighting): number {
    const { u, v } = nodeAt(ring, index);
    return (u + du - this.eye.u) * this.direction[0] + (v + dv - this.eye.v) * this.direction[1];
  }

  /** Positive on the ray's left. */
  private aside({ ring, index, du, dv }: Sighting): number {
    const { u, v } = nodeAt(ring, index);
    return (v + dv - this.eye.v) * this.direction[0] - (u + du - this.eye.u) * this.direction[1];
  }
}

/** Whether a direction from a node leads into the face. Of the passes of a branched loop, it does so from one. */
export function opensToward(ring: Ring, index: number, [du, dv]: Vec2): boolean {
  const before = nodeAt(ring, index - 1);
  const node = nodeAt(ring, index);
  const after = nodeAt(ring, index + 1);
  const leftOfArriving = (node.u - before.u) * dv - (node.v - before.v) * du >= 0;
  const leftOfLeaving = (after.u - node.u) * dv - (after.v - node.v) * du >= 0;
  const turn = (node.u - before.u) * (after.v - node.v) - (node.v - before.v) * (after.u - node.u);
  return turn > 0 && before.vertex !== after.vertex ? leftOfArriving && leftOfLeaving : leftOfArriving || leftOfLeaving;
}
