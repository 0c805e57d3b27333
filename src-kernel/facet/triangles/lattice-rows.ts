import type { RingNode } from '../layout/ring.ts';
import { firstAbove } from '../sorted.ts';

export interface Row {
  readonly v: number;
  /** Increasing. */
  readonly us: readonly number[];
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
    for (const { v, us } of rows) this.firstMarks.push(this.firstMarks[this.vs.push(v) - 1] + us.length);
    this.marks = new Uint8Array(this.firstMarks[rows.length]);
  }

  addSegment(from: RingNode, to: RingNode): void {
    const { rows, marks } = this;
    const y = placeAmong(this.vs, from.v);
    const endY = placeAmong(this.vs, to.v);
    const dy = endY - y;
    const lastRow = Math.min(rows.length - 2, Math.max(y, endY) + CLEARANCE);
    for (let row = Math.max(1, Math.ceil(Math.min(y, endY) - CLEARANCE)); row <= lastRow; row++) {
      const { us } = rows[row];
      const count = us.length;
      const first = this.firstMarks[row];
      const x = placeAmong(us, from.u);
      const dx = placeAmong(us, to.u) - x;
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
      const { v, us } = this.rows[row];
      const columns: number[] = [];
      for (let column = 0, inside = 0; column < us.length - 1; column++) {
        const mark = this.marks[this.firstMarks[row] + column];
        inside ^= mark & CROSSED;
        if (inside && !(mark & CROWDED)) columns.push(column);
      }
      for (const column of row % 2 ? columns : columns.reverse()) visit(us[column], v);
    }
  }
}

/** A value's place in an increasing list, as an index with a fraction. */
function placeAmong(sorted: readonly number[], value: number): number {
  const low = Math.max(0, Math.min(sorted.length - 2, firstAbove(sorted, value) - 1));
  return low + (value - sorted[low]) / (sorted[low + 1] - sorted[low]);
}
