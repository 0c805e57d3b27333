interface Searchable {
  readonly title: string;
  readonly section: string;
  readonly description?: string;
}

/** Those in which every word of the query is found, the best matches first and otherwise in their own order. */
export function searchCommands<Item extends Searchable>(items: readonly Item[], query: string): Item[] {
  const phrase = query.trim().toLowerCase();
  const words = phrase.split(/\s+/);
  const rank = ({ title, section, description = '' }: Item): number => {
    const name = title.toLowerCase().replace('…', '');
    const hasAll = (text: string): boolean => words.every((word) => text.includes(word));
    return [
      name === phrase,
      name.startsWith(phrase),
      hasAll(name),
      hasAll(`${name} ${section} ${description}`.toLowerCase()),
    ].indexOf(true);
  };
  return items.filter((item) => rank(item) >= 0).sort((a, b) => rank(a) - rank(b));
}
