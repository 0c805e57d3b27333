import { printable } from './each-file.ts';

const NUMBER = /^[-+]?[\d.,]*(e[-+]?\d+)?$/;

/** The first row is the heading. Columns of numbers are set to the right. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(printable));
  const columns = cells[0].map((_, i) => ({
    width: cells.reduce((width, row) => Math.max(width, row[i]?.length ?? 0), 0),
    isNumeric: cells.slice(1).every((row) => NUMBER.test(row[i] ?? '')),
  }));
  const line = (row: readonly string[]): string =>
    columns
      .map(({ width, isNumeric }, i) => (row[i] ?? '')[isNumeric ? 'padStart' : 'padEnd'](width))
      .join('  ')
      .trimEnd();
  return cells.map(line).join('\n');
}
