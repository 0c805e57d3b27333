import type { Surface } from '../../geometry/surface.ts';
import { minBy } from '../../math/collections.ts';
import { nearestTurn } from '../../math/scalar.ts';
import { length2, scale2, type Vec2 } from '../../math/vec2.ts';
import { makeNode, nodeAt, POLE_SIDE, type Ring, type RingNode } from './ring.ts';

/** A node of a ring, moved by whole periods. */
export interface Sighting {
  readonly ring: Ring;
  readonly index: number;
  readonly du: number;
  readonly dv: number;
}

/** Nodes nearer than this share of a period to a line lie on it. */
const GRAZE = 1e-7;
const NEAR_MISS = 0.01;

/** A ray through a face's parameter space. On a closed surface it meets each ring in every turn. */
export class SightLine {
  private readonly surface: Surface;
  private readonly eye: RingNode;
  private readonly direction: Vec2;
  private readonly rings: readonly Ring[];
  private readonly graze: number;
  /** The nodes near the ray, each in every turn that brings it near. */
  private readonly near: Sighting[] = [];

  /** `direction` has unit length. */
  constructor(surface: Surface, eye: RingNode, direction: Vec2, rings: readonly Ring[]) {
    this.surface = surface;
    this.eye = eye;
    this.direction = direction;
    this.rings = rings;
    this.graze = GRAZE * (Math.abs(direction[1]) * surface.uPeriod + Math.abs(direction[0]) * surface.vPeriod);
    // No segment spans more than a quarter period.
    const reach = (0.26 * this.graze) / GRAZE;
    for (const ring of rings) this.gather(ring, reach);
  }

  /**
   * A node ahead that can be joined to the eye without crossing a ring: an end of the first segment that the ray
   * meets, or the node that hides that end and lies nearest in angle to the ray. Where the ray meets the side of a
   * pole, it adds a node there.
   */
  visibleNode(mayVeer = true): Sighting | undefined {
    let hit: Sighting | undefined;
    let hitAhead = Infinity;
    for (const start of this.near) {
      const ahead = this.crossingAhead(start);
      if (ahead > 0 && ahead < hitAhead) [hit, hitAhead] = [start, ahead];
    }
    const onRay = this.firstOnRay();
    const beside = mayVeer && this.firstBeside(Math.min(hitAhead, onRay ? this.ahead(onRay) : Infinity));
    if (beside) return beside;
    if (onRay && this.ahead(onRay) <= hitAhead * (1 + 1e-9)) return onRay;
    if (!hit) return undefined;
    const { ring, index, du, dv } = hit;
    const start = ring.nodes[index];
    const end = { ring, index: index + 1, du, dv };
    if (start.use !== POLE_SIDE) return this.firstInTheWay(this.cost(end) < this.cost(hit) ? end : hit, hitAhead);
    const [u, v] = start.pole!.axis === 'v' ? [this.eye.u - du, start.v] : [start.u, this.eye.v - dv];
    ring.nodes.splice(index + 1, 0, makeNode(u, v, start.vertex, start.pole, POLE_SIDE));
    return end;
  }

  private gather(ring: Ring, reach: number): void {
    const { eye, direction } = this;
    const { uPeriod, vPeriod } = this.surface;
    const uTurns = uPeriod ? 1 : 0;
    const vTurns = vPeriod ? 1 : 0;
    for (let index = 0; index < ring.nodes.length; index++) {
      const { u, v, use } = ring.nodes[index];
      for (let i = -uTurns; i <= uTurns; i++) {
        for (let j = -vTurns; j <= vTurns; j++) {
          const du = nearestTurn(0, eye.u - u, uPeriod) + i * uPeriod;
          const dv = nearestTurn(0, eye.v - v, vPeriod) + j * vPeriod;
          const aside = (v + dv - eye.v) * direction[0] - (u + du - eye.u) * direction[1];
          if (Math.abs(aside) <= reach || use === POLE_SIDE) this.near.push({ ring, index, du, dv });
        }
      }
    }
  }

  /** How far ahead the ray meets the segment that starts at a node, if that faces the eye: it runs from right to left. */
  private crossingAhead(start: Sighting): number {
    const startAside = this.aside(start);
    if (startAside > this.graze) return Infinity;
    const end = { ring: start.ring, index: start.index + 1, du: start.du, dv: start.dv };
    const endAside = this.aside(end);
    if (endAside < -this.graze || endAside - startAside <= this.graze) return Infinity;
    const share = Math.min(1, Math.max(0, startAside / (startAside - endAside)));
    return this.ahead(start) * (1 - share) + this.ahead(end) * share;
  }

  /** The ray may also meet a lone vertex, or a slit end on. */
  private firstOnRay(): Sighting | undefined {
    const isOnRay = (at: Sighting): boolean =>
      Math.abs(this.aside(at)) <= this.graze && this.ahead(at) > this.graze && this.facesEye(at);
    return minBy(this.near.filter(isOnRay), (at) => this.ahead(at));
  }

  /** A seam that only just missed a node would leave a sliver between them, so it veers toward that node. */
  private firstBeside(limit: number): Sighting | undefined {
    const { eye } = this;
    const isBeside = (at: Sighting): boolean =>
      Math.abs(this.aside(at)) < Math.min((NEAR_MISS * this.graze) / GRAZE, this.ahead(at) / 5) &&
      this.ahead(at) < 0.99 * limit &&
      this.facesEye(at);
    const beside = eye.pole ? undefined : minBy(this.near.filter(isBeside), (at) => this.ahead(at));
    if (!beside) return undefined;
    const { u, v } = beside.ring.nodes[beside.index];
    const way: Vec2 = [u + beside.du - eye.u, v + beside.dv - eye.v];
    const seen = new SightLine(this.surface, eye, scale2(way, 1 / length2(way)), this.rings).visibleNode(false);
    return seen && this.ahead(seen) > this.graze ? seen : undefined;
  }

  private facesEye({ ring, index, du, dv }: Sighting): boolean {
    const { u, v, pole } = ring.nodes[index];
    return !pole && opensToward(ring, index, [this.eye.u - u - du, this.eye.v - v - dv]);
  }

  private cost(end: Sighting): number {
    return this.ahead(end) > 0 && !nodeAt(end.ring, end.index).pole ? Math.abs(this.aside(end)) : Infinity;
  }

  /** Looks in the triangle between the eye, the hit and the target. */
  private firstInTheWay(target: Sighting, hitAhead: number): Sighting {
    const side = this.aside(target) < 0 ? -1 : 1;
    const reach = side * this.aside(target);
    const targetAhead = this.ahead(target);
    let best = target;
    for (const candidate of this.near) {
      const aside = side * this.aside(candidate);
      if (aside < -this.graze || aside > reach + this.graze) continue;
      const ahead = this.ahead(candidate);
      const limit = hitAhead + (reach > this.graze ? ((targetAhead - hitAhead) * aside) / reach : 0);
      if (ahead <= 1e-9 * hitAhead || ahead >= limit) continue;
      const spare = (side * this.aside(best) * ahead) / this.ahead(best) - aside;
      if (spare < -this.graze || (spare <= this.graze && ahead >= this.ahead(best))) continue;
      if (this.facesEye(candidate)) best = candidate;
    }
    return best;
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
export function opensToward(ring: Ring, index: number, direction: Vec2): boolean {
  const before = nodeAt(ring, index - 1);
  const node = nodeAt(ring, index);
  const after = nodeAt(ring, index + 1);
  const leftOfArriving = isLeftOf(before, node, direction);
  const leftOfLeaving = isLeftOf(node, after, direction);
  const turn = (node.u - before.u) * (after.v - node.v) - (node.v - before.v) * (after.u - node.u);
  // The end of a slit is open all round.
  if (Math.abs(before.u - after.u) + Math.abs(before.v - after.v) < 1e-12) return true;
  return turn > 0 ? leftOfArriving && leftOfLeaving : leftOfArriving || leftOfLeaving;
}

/** Or along it. */
function isLeftOf(from: RingNode, to: RingNode, direction: Vec2): boolean {
  const du = to.u - from.u;
  const dv = to.v - from.v;
  return du * direction[1] - dv * direction[0] >= -1e-5 * Math.abs(du * direction[0] + dv * direction[1]);
}
