import type { RingNode } from '../layout/ring.ts';
import { firstAbove } from '../sorted.ts';

/** `count` points in equal steps of u. */
export interface Row {
  readonly v: number;
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** Points nearer the boundary than this share of a step are left out. */
const CLEARANCE = 0.45;

/** What is known of a point: that the boundary crosses its row just before it, and that it passes too near. */
const CROSSED = 1;
const CROWDED = 2;

/** Finds which points of some rows lie well inside a boundary. The first and last rows and points never do. */
export class LatticeRows {
  private readonly rows: readonly Row[];
  private readonly vs: number[] = [];
  private readonly firstMarks = [0];
  private readonly marks: Uint8Array;

  constructor(rows: readonly Row[]) {
    this.rows = rows;
    for (const { v, count } of rows) this.firstMarks.push(this.firstMarks[this.vs.push(v) - 1] + count);
    this.marks = new Uint8Array(this.firstMarks[rows.length]);
  }

  addSegment(from: RingNode, to: RingNode): void {
    const { rows, marks } = this;
    const y = this.rowAt(from.v);
    const endY = this.rowAt(to.v);
    const dy = endY - y;
    const lastRow = Math.min(rows.length - 2, Math.max(y, endY) + CLEARANCE);
    for (let row = Math.max(1, Math.ceil(Math.min(y, endY) - CLEARANCE)); row <= lastRow; row++) {
      const { start, step, count } = rows[row];
      const first = this.firstMarks[row];
      const x = (from.u - start) / step;
      const dx = (to.u - from.u) / step;
      if (y > row !== endY > row)
        marks[first + Math.max(0, Math.min(count - 1, Math.ceil(x + ((row - y) / dy) * dx)))] ^= CROSSED;
      const lastColumn = Math.min(count - 1, Math.max(x, x + dx) + CLEARANCE);
      for (let column = Math.max(0, Math.ceil(Math.min(x, x + dx) - CLEARANCE)); column <= lastColumn; column++) {
        const share = Math.max(0, Math.min(1, ((column - x) * dx + (row - y) * dy) / (dx * dx + dy * dy + 1e-300)));
        if ((x + share * dx - column) ** 2 + (y + share * dy - row) ** 2 < CLEARANCE ** 2)
          marks[first + column] |= CROWDED;
      }
    }
  }

  /** Back and forth along the rows, so that each point is near the last. */
  visitClearPoints(visit: (u: number, v: number) => void): void {
    for (let row = 1; row < this.rows.length - 1; row++) {
      const { v, start, step, count } = this.rows[row];
      const columns: number[] = [];
      for (let column = 0, inside = 0; column < count - 1; column++) {
        const mark = this.marks[this.firstMarks[row] + column];
        inside ^= mark & CROSSED;
        if (inside && !(mark & CROWDED)) columns.push(column);
      }
      for (const column of row % 2 ? columns : columns.reverse()) visit(start + column * step, v);
    }
  }

  /** With a fraction. */
  private rowAt(v: number): number {
    const { vs } = this;
    const low = Math.max(0, Math.min(vs.length - 2, firstAbove(vs, v) - 1));
    return low + (v - vs[low]) / (vs[low + 1] - vs[low]);
  }
}
