/** Scripts and 3MF write a colour as `#rrggbb`. */
import type { Colour } from './body.ts';

export const HEX_COLOUR = /^#[0-9a-f]{6}$/i;

export function colourOfHex(hex: string): Colour {
  const channel = (at: number): number => parseInt(hex.slice(at, at + 2), 16) / 255;
  return [channel(1), channel(3), channel(5)];
}

export function hexOfColour(colour: Colour): string {
  const digits = (share: number): string =>
    Math.round(255 * share)
      .toString(16)
      .padStart(2, '0');
  return `#${colour.map(digits).join('')}`;
}
