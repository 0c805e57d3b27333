import type { Feature } from '../feature.ts';

/** A type in words: "Through hole", or with a count above one "Through holes". */
export function labelOf(type: string, count = 1): string {
  const words = type.replaceAll('-', ' ').replace('two sided', 'two-sided');
  const plural = count === 1 ? '' : words.endsWith('s') ? 'es' : 's';
  return words[0].toUpperCase() + words.slice(1) + plural;
}

const FIGURES = 4;

/** Equal features have one type and the same dimensions. A fillet's length does not count. */
export function likenessOf({ type, sign, dimensions }: Feature): string {
  return [type, sign, ...Object.entries(dimensions).map(([name, value]) => name + value.toPrecision(FIGURES))].join();
}

/** The runs of equal features in a list. */
export function groupEqual(features: readonly Feature[]): Feature[][] {
  const groups: Feature[][] = [];
  for (const feature of features) {
    const last = groups.at(-1);
    if (last && likenessOf(last[0]) === likenessOf(feature)) last.push(feature);
    else groups.push([feature]);
  }
  return groups;
}
