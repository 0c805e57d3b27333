/** The handle of nothing. */
export const NONE = -1;

/** Where a field may point into either of two tables, the rarer handle is stored below NONE. Its own inverse. */
export const tagged = (handle: number): number => -2 - handle;

/** A freed row holds this, less the next freed row, in its first column. */
const FREED = -(2 ** 30) - 2;

class Rows {
  count = 0;
  private used = 0;
  private firstFree = NONE;
  private readonly fields: readonly string[];

  constructor(fields: readonly string[]) {
    this.fields = fields;
    for (const field of fields) this.columns[field] = new Int32Array(16);
  }

  /** A new row, with NONE in every field. Columns may move, so read them again afterwards. */
  add(): number {
    let row = this.firstFree;
    if (row !== NONE) this.firstFree = FREED - this.first[row];
    else {
      if (this.used === this.first.length) this.resize(2 * this.used + 1);
      row = this.used++;
    }
    for (const field of this.fields) this.columns[field][row] = NONE;
    this.count++;
    return row;
  }

  remove(row: number): void {
    this.first[row] = FREED - this.firstFree;
    this.firstFree = row;
    this.count--;
  }

  has(row: number): boolean {
    return row >= 0 && row < this.used && this.first[row] > FREED + 1;
  }

  all(): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.used; row++) if (this.has(row)) rows.push(row);
    return rows;
  }

  /** Gives back the room that was kept for growth. */
  trim(): void {
    this.resize(this.used);
  }

  get byteLength(): number {
    return this.fields.reduce((sum, field) => sum + this.columns[field].buffer.byteLength, 0);
  }

  private get columns(): Record<string, Int32Array> {
    return this as unknown as Record<string, Int32Array>;
  }

  private get first(): Int32Array {
    return this.columns[this.fields[0]];
  }

  private resize(capacity: number): void {
    for (const field of this.fields) {
      const column = new Int32Array(capacity);
      column.set(this.columns[field].subarray(0, this.used));
      this.columns[field] = column;
    }
  }
}

/** Records of one kind: a typed array for each field, indexed by handle. */
export type Table<Field extends string> = Rows & Record<Field, Int32Array>;

export function table<Field extends string>(...fields: Field[]): Table<Field> {
  return new Rows(fields) as Table<Field>;
}
