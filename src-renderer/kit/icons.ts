/** Icons for modelling, on Lucide's 24-unit grid. What an operation makes or keeps is shaded. */
import type { Icon } from '../state/commands.ts';
import DrawnIcon from './DrawnIcon.svelte';

function drawn(lines: string, shaded: string): Icon {
  return (internals, { size, strokeWidth }) => DrawnIcon(internals, { size, strokeWidth, lines, shaded });
}

const oval = (x: number, y: number, a: number, b = a): string =>
  `M${x - a} ${y}a${a} ${b} 0 1 0 ${2 * a} 0a${a} ${b} 0 1 0 ${-2 * a} 0Z`;
const square = (x: number, y: number, side: number): string => `M${x} ${y}h${side}v${side}h${-side}Z`;
const filled = (outline: string, more = ''): Icon => drawn(outline + more, outline);

const CUBE_TOP = 'M12 2.5l9 4.5-9 4.5L3 7Z';
const CUBE_SIDES = 'M3 7v10l9 4.5 9-4.5V7M12 11.5v10';

export const BoxIcon = filled(CUBE_TOP, CUBE_SIDES);
export const CylinderIcon = filled(oval(12, 6, 8, 3.2), 'M4 6v12a8 3.2 0 0 0 16 0V6');
export const ConeIcon = filled(oval(12, 18, 8.5, 3.2), 'M3.7 17.3L12 2.5l8.3 14.8');
export const SphereIcon = drawn(
  `${oval(12, 12, 9.5)}M2.5 12a9.5 3.8 0 0 0 19 0`,
  'M2.5 12a9.5 3.8 0 0 0 19 0a9.5 9.5 0 0 1-19 0Z',
);
export const TorusIcon = drawn(
  `${oval(12, 12, 10, 7)}M7 10.5q5 5.5 10 0M8.6 11.9q3.4-3 6.8 0`,
  `${oval(12, 12, 10, 7)}M8.6 11.9q3.4-3 6.8 0q-3.4 2.7-6.8 0Z`,
);

export const SketchIcon = drawn(
  'M11 6H3v15h15v-8M9 15l1-4 8.5-8.5 3 3L13 14ZM16.5 4.5l3 3',
  'M3 6h12l-5 5-1 4 4-1 5-5v12H3Z',
);
export const ExtrudeIcon = filled(
  'M12 13l10 4.2-10 4.3-10-4.3Z',
  'M12 17V2.5M8.5 6L12 2.5 15.5 6M2 17.2V11M22 17.2V11',
);
export const RevolveIcon = filled(
  'M12 3h5.5l3.5 5v5h-9Z',
  'M12 13v3M12 21v1M7 10.5C1 12.5.5 19 12 19h5M14.5 16l3 3-3 3',
);
export const SweepIcon = filled(
  oval(6.5, 19.5, 4, 2),
  'M2.5 19.5V17c0-8 6-14 14-14h3a2 4 0 0 1 0 8h-3c-3.5 0-6 2.5-6 6v2.5',
);

export const SubtractIcon = filled(
  'M3 3h12v6H9v6H3Z',
  'M18.5 9H21v2.5M21 18.5V21h-2.5M11.5 21H9v-2.5M21 14.5v1M14.5 21h1',
);
export const SplitIcon = filled('M17 6h5v15H11Z', 'M2 3h11L7 18H2Z');

export const HoleIcon = drawn(
  'M2 4h4v5h3v11H2ZM22 4h-4v5h-3v11h7ZM12 2.5v2M12 8v8M12 19.5v2',
  'M2 4h4v5h3v11H2ZM22 4h-4v5h-3v11h7Z',
);
export const FilletIcon = drawn('M3 21V15A12 12 0 0 1 15 3h6v18Z', 'M3 15A12 12 0 0 1 15 3v5a7 7 0 0 0-7 7Z');
export const ChamferIcon = drawn('M3 21v-8L13 3h8v18Z', 'M3 13L13 3l3.2 3.2-10 10Z');
export const PushPullIcon = filled('M3 7l7-4v14l-7 4Z', 'M13.5 12H22M19 9l3 3-3 3M16.5 9l-3 3 3 3');
export const ThickenIcon = filled('M2 10c7-9 13 3 20-5v7c-7 8-13-4-20 5Z', 'M2 21.5c7-9 13 3 20-5');
export const HollowIcon = filled('M3 4h4v12h10V4h4v16H3Z');

export const MirrorIcon = filled('M15.5 6L22 19h-6.5Z', 'M8.5 6L2 19h6.5ZM12 2v3M12 8v3M12 14v3M12 20v2');
export const LinearPatternIcon = filled(square(14, 3, 7) + square(14, 14, 7) + square(3, 14, 7), square(3, 3, 7));
export const CircularPatternIcon = filled(
  oval(19, 9.9, 2.6) + oval(16.4, 18.3, 2.6) + oval(7.6, 18.3, 2.6) + oval(5, 9.9, 2.6),
  `${oval(12, 4.7, 2.6)}M12 12.2h.01`,
);

export const SectionIcon = filled(
  'M3 7l11 4v10.5L3 17.5Z',
  'M3 7l7-4.5 11 4-7 4.5M21 6.5V17l-7 4.5M3 13.5l4.5-4.8M6.5 18.7l7.2-7.7',
);
export const FacetIcon = filled(
  'M12 8l5 8H7Z',
  'M12 2l9 5v10l-9 5-9-5V7ZM3 7l9 1 9-1M12 2v6M3 7l4 9-4 1M21 7l-4 9 4 1M7 16l5 6 5-6',
);
export const RecoverIcon = filled('M12 2.5a9.5 9.5 0 0 1 0 19Z', 'M12 2.5L4 7v10l8 4.5M4 7l8 5-8 5');

export const ArcIcon = drawn(`M4 17A13 13 0 0 1 17 4${oval(4, 19, 2)}${oval(19, 4, 2)}`, '');
export const SlotIcon = drawn('M7 7h10a5 5 0 0 1 0 10H7A5 5 0 0 1 7 7ZM7 12h.01M17 12h.01', '');
export const PerpendicularIcon = drawn('M3 20h18M12 20V4', '');
export const ParallelIcon = drawn('M4 20L12 4M12 20l8-16', '');
export const TangentIcon = drawn(`${oval(12, 13.5, 7.5)}M2 6h20`, '');
export const CoincidentIcon = drawn(`M3 20l6.5-6M14.5 9.5L21 4${oval(12, 12, 3.2)}${oval(12, 12, 1)}`, '');
export const SymmetricIcon = drawn('M12 3v18M3 8l4 4-4 4M21 8l-4 4 4 4', '');
