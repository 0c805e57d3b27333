import { Color, ColorManagement } from 'three';

// The shaders light the colours as the style sheet gives them.
ColorManagement.enabled = false;

/** A role, which the theme gives a colour; or a colour of its own, as `#rrggbb` or three numbers from 0 to 1. */
export type Colour =
  | 'selected'
  | 'selected-line'
  | 'hovered'
  | 'hovered-line'
  | 'added'
  | 'removed'
  | 'warning'
  | 'error'
  | 'ink'
  | 'muted'
  | 'edge'
  | 'wire'
  | 'body'
  | 'sheet'
  | 'grid'
  | 'x'
  | 'y'
  | 'z'
  | `series-${number}`
  | `#${string}`
  | readonly [number, number, number];

const SERIES_LENGTH = 10;

/** The `index`th of a run of colours that are easy to tell apart, for cells, features and the like. */
export function seriesColour(index: number): Colour {
  return `series-${index % SERIES_LENGTH}`;
}

/** For swatches and legends that must match the viewport. */
export function cssColour(colour: Colour): string {
  if (typeof colour !== 'string') return `#${new Color(...colour).getHexString()}`;
  return colour.startsWith('#') ? colour : `var(--view-${colour})`;
}

const resolved = new Map<string, Color>();

/** Reads the role from the style sheet. Whoever draws with it must draw again when the theme changes. */
export function resolveColour(colour: Colour): Color {
  if (typeof colour !== 'string') return new Color(...colour);
  const root = document.documentElement;
  const key = `${root.dataset.theme} ${colour}`;
  let found = resolved.get(key);
  if (!found) {
    found = new Color(
      colour.startsWith('#') ? colour : getComputedStyle(root).getPropertyValue(`--view-${colour}`).trim(),
    );
    resolved.set(key, found);
  }
  return found;
}
