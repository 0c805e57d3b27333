import type { PartView } from '../../src-main/session/views.ts';

/** A body, or a group of the instances of one repeated part. */
export interface BodyRow {
  readonly parts: readonly PartView[];
  /** Set on a group's own row. */
  readonly group?: string;
  readonly nested: boolean;
}

/** Bodies of one name fold into one row, where the first of them stands. */
export function bodyRows(parts: readonly PartView[], unfolded: ReadonlySet<string>, search: string): BodyRow[] {
  const wanted = search.trim().toLowerCase();
  const matching = wanted ? parts.filter(({ name }) => name.toLowerCase().includes(wanted)) : parts;
  return [...Map.groupBy(matching, ({ name }) => name)].flatMap(([name, alike]): BodyRow[] => {
    if (alike.length === 1) return [{ parts: alike, nested: false }];
    const members = unfolded.has(name) ? alike.map((part) => ({ parts: [part], nested: true })) : [];
    return [{ parts: alike, group: name, nested: false }, ...members];
  });
}
