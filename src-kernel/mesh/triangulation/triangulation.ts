import { incircle, orient2d } from 'robust-predicates';
import { next, previous, triangleOf } from '../half-edges.ts';

/** Decides whether the edge a-b, with c on its left and d on its right, should become c-d. */
export interface FlipRule {
  shouldFlip(a: number, b: number, c: number, d: number): boolean;
}

/** Above the rounding error of the in-circle determinant. */
const IN_CIRCLE_MARGIN = 1e-13;
const FLAT = 1e-7;

function widened(array: Int32Array, length: number): Int32Array {
  const wider = new Int32Array(length);
  wider.set(array);
  return wider;
}

/**
 * Triangles in the plane, with the local edits that keep them a triangulation. It begins as one triangle that
 * encloses the given nodes, none of which is inserted yet. Orientation is exact, so no edit ever folds it.
 */
export class Triangulation implements FlipRule {
  /** x and y of each node: the given ones, the enclosing triangle's three, then those added. */
  readonly coordinates: number[];
  readonly givenCount: number;
  triangleCount = 1;
  /** The node that each half-edge leaves. */
  origins: Int32Array;
  /** The opposite half-edge, or -1 on the enclosing triangle. */
  twins: Int32Array;
  /** 0 on a free edge. On a constrained one, 1 plus the number of segments that run this half-edge's way. */
  walls: Int32Array;
  /** How many times the segments wind around each triangle, once they have been counted. */
  windings: Int32Array;
  /** A half-edge that leaves each node, or -1 while the node is not inserted. */
  readonly leaving: number[] = [];
  private readonly suspects: number[] = [];

  /** Takes over `coordinates`, and appends to it. */
  constructor(coordinates: number[]) {
    const count = coordinates.length / 2;
    const capacity = 2 * count + 3;
    this.coordinates = coordinates;
    this.givenCount = count;
    const storage = new Int32Array(10 * capacity);
    this.origins = storage.subarray(0, 3 * capacity);
    this.twins = storage.subarray(3 * capacity, 6 * capacity);
    this.walls = storage.subarray(6 * capacity, 9 * capacity);
    this.windings = storage.subarray(9 * capacity);
    for (let node = 0; node < count; node++) this.leaving.push(-1);
    this.enclose();
  }

  private enclose(): void {
    const { coordinates, givenCount } = this;
    let reach = 0;
    for (let i = 2; i < coordinates.length; i++) reach = Math.max(reach, Math.abs(coordinates[i] - coordinates[i & 1]));
    const x = coordinates[0] ?? 0;
    const y = coordinates[1] ?? 0;
    reach = 16 * (reach || 1) + 1e-9 * (Math.abs(x) + Math.abs(y));
    this.addNode(x - reach, y - reach);
    this.addNode(x + reach, y - reach);
    this.addNode(x, y + reach);
    this.setCorners(0, givenCount, givenCount + 1, givenCount + 2);
    this.twins.fill(-1, 0, 3);
  }

  addNode(x: number, y: number): number {
    this.coordinates.push(x, y);
    return this.leaving.push(-1) - 1;
  }

  /** Positive when a, b, c turn counter-clockwise. The sign is exact. */
  turn(a: number, b: number, c: number): number {
    const xy = this.coordinates;
    return orient2d(xy[2 * a], xy[2 * a + 1], xy[2 * c], xy[2 * c + 1], xy[2 * b], xy[2 * b + 1]);
  }

  /** Delaunay's rule: d lies inside the circle through a, b and c. */
  shouldFlip(a: number, b: number, c: number, d: number): boolean {
    const xy = this.coordinates;
    const ax = xy[2 * a] - xy[2 * d];
    const ay = xy[2 * a + 1] - xy[2 * d + 1];
    const bx = xy[2 * b] - xy[2 * d];
    const by = xy[2 * b + 1] - xy[2 * d + 1];
    const cx = xy[2 * c] - xy[2 * d];
    const cy = xy[2 * c + 1] - xy[2 * d + 1];
    const aa = ax * ax + ay * ay;
    const bb = bx * bx + by * by;
    const cc = cx * cx + cy * cy;
    const bcd = bx * cy - cx * by;
    const cad = cx * ay - ax * cy;
    const abd = ax * by - bx * ay;
    const determinant = aa * bcd + bb * cad + cc * abd;
    const size = Math.max(aa, bb, cc);
    if (Math.abs(determinant) > IN_CIRCLE_MARGIN * size * size) return determinant > 0;
    // On one circle either diagonal will do, unless it leaves a triangle flat.
    if (Math.min(-abd, bcd + cad + abd) > FLAT * size) return false;
    return (
      incircle(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1], xy[2 * d], xy[2 * d + 1]) >
      0
    );
  }

  /** The next half-edge that leaves the same node, counter-clockwise. */
  around(half: number): number {
    return this.twins[previous(half)];
  }

  /** Turns a-b into d-c. Afterwards `half` runs from d to c, and its twin back. */
  flip(half: number): void {
    const { origins, twins, walls, leaving } = this;
    const twin = twins[half];
    const bc = next(half);
    const ca = next(bc);
    const ad = next(twin);
    const db = next(ad);
    const a = origins[half];
    const b = origins[twin];
    const c = origins[ca];
    const d = origins[db];
    const beyondBc = twins[bc];
    const wallBc = walls[bc];
    this.link(bc, twins[ca], walls[ca]);
    this.link(ca, twins[ad], walls[ad]);
    this.link(ad, twins[db], walls[db]);
    this.link(db, beyondBc, wallBc);
    origins[half] = origins[ad] = d;
    origins[twin] = origins[bc] = c;
    origins[ca] = a;
    origins[db] = b;
    leaving[a] = ca;
    leaving[b] = db;
    leaving[c] = bc;
    leaving[d] = ad;
  }

  /** Joins a node inside a triangle to its three corners, and flips outward from it by the rule. */
  splitTriangle(triangle: number, node: number, rule: FlipRule): void {
    const ab = 3 * triangle;
    const second = this.addTriangleOn(ab + 1, node);
    const third = this.addTriangleOn(ab + 2, node);
    this.setCorners(ab, this.origins[ab], this.origins[ab + 1], node);
    this.link(ab + 1, second + 2, 0);
    this.link(second + 1, third + 2, 0);
    this.link(third + 1, ab + 2, 0);
    this.walls[ab + 2] = 0;
    this.suspects.push(ab, second, third);
    this.flipOutward(rule);
  }

  /** Joins a node on a free edge to the two corners opposite, and flips outward from it by the rule. */
  splitEdge(half: number, node: number, rule: FlipRule): void {
    const twin = this.twins[half];
    const bc = this.addTriangleOn(next(half), node);
    const ad = this.addTriangleOn(next(twin), node);
    this.origins[next(half)] = this.origins[next(twin)] = node;
    this.link(next(half), bc + 1, 0);
    this.link(next(twin), ad + 1, 0);
    this.link(half, ad + 2, 0);
    this.link(twin, bc + 2, 0);
    this.suspects.push(previous(half), previous(twin), bc, ad);
    this.flipOutward(rule);
  }

  /** Flips the given edges, and those that a flip exposes, until the rule is content or `limit` flips are made. */
  relax(halves: number[], rule: FlipRule, limit = Infinity): void {
    while (halves.length > 0 && limit > 0) {
      const half = halves.pop()!;
      if (!this.wantsFlip(half, rule)) continue;
      this.flip(half);
      limit--;
      const twin = this.twins[half];
      halves.push(next(half), previous(half), next(twin), previous(twin));
    }
  }

  /** Each suspect faces the new node, and each flip adds to that node's edges, so this ends under any rule. */
  private flipOutward(rule: FlipRule): void {
    const { suspects } = this;
    while (suspects.length > 0) {
      const half = suspects.pop()!;
      if (!this.wantsFlip(half, rule)) continue;
      this.flip(half);
      suspects.push(previous(half), next(this.twins[half]));
    }
  }

  private wantsFlip(half: number, rule: FlipRule): boolean {
    const { origins } = this;
    const twin = this.twins[half];
    if (twin < 0 || this.walls[half] !== 0) return false;
    return rule.shouldFlip(origins[half], origins[twin], origins[previous(half)], origins[previous(twin)]);
  }

  /** Moves an edge to a new triangle whose third corner is `node`, and returns the edge's new half-edge. */
  private addTriangleOn(half: number, node: number): number {
    if (this.triangleCount === this.windings.length) this.grow();
    const first = 3 * this.triangleCount;
    this.windings[this.triangleCount++] = this.windings[triangleOf(half)];
    this.setCorners(first, this.origins[half], this.origins[next(half)], node);
    this.link(first, this.twins[half], this.walls[half]);
    return first;
  }

  private setCorners(first: number, a: number, b: number, c: number): void {
    const { origins, leaving } = this;
    origins[first] = a;
    origins[first + 1] = b;
    origins[first + 2] = c;
    leaving[a] = first;
    leaving[b] = first + 1;
    leaving[c] = first + 2;
  }

  private link(half: number, twin: number, wall: number): void {
    this.twins[half] = twin;
    this.walls[half] = wall;
    if (twin >= 0) this.twins[twin] = half;
  }

  private grow(): void {
    const capacity = 3 * this.windings.length;
    this.origins = widened(this.origins, 3 * capacity);
    this.twins = widened(this.twins, 3 * capacity);
    this.walls = widened(this.walls, 3 * capacity);
    this.windings = widened(this.windings, capacity);
  }
}
