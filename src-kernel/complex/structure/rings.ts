import { NONE } from './table.ts';

/** Rows in doubly linked circular lists. */
interface Ringed {
  next: Int32Array;
  previous: Int32Array;
}

/** Exchanges the predecessors of two rows. This joins two rings into one, or cuts one into two. */
export function splice(rows: Ringed, a: number, b: number): void {
  const beforeA = rows.previous[a];
  const beforeB = rows.previous[b];
  rows.next[beforeA] = b;
  rows.previous[b] = beforeA;
  rows.next[beforeB] = a;
  rows.previous[a] = beforeB;
}

/** Puts a row last in the ring that starts at `head`, which may be NONE. Returns the ring's head. */
export function append(rows: Ringed, head: number, row: number): number {
  rows.next[row] = rows.previous[row] = row;
  if (head === NONE) return row;
  splice(rows, head, row);
  return head;
}

/** Takes a row out of the ring that starts at `head`. Returns the ring's head, or NONE if it is now empty. */
export function withdraw(rows: Ringed, head: number, row: number): number {
  const next = rows.next[row];
  if (next === row) return NONE;
  splice(rows, row, next);
  return head === row ? next : head;
}

export function ringFrom(next: Int32Array, head: number): number[] {
  if (head === NONE) return [];
  const ring = [head];
  for (let row = next[head]; row !== head; row = next[row]) ring.push(row);
  return ring;
}
