import Circle from '@lucide/svelte/icons/circle';
import Dot from '@lucide/svelte/icons/dot';
import Hexagon from '@lucide/svelte/icons/hexagon';
import Project from '@lucide/svelte/icons/arrow-down-to-line';
import Pointer from '@lucide/svelte/icons/mouse-pointer-2';
import PaintBucket from '@lucide/svelte/icons/paint-bucket';
import Rectangle from '@lucide/svelte/icons/rectangle-horizontal';
import Ruler from '@lucide/svelte/icons/ruler-dimension-line';
import Scissors from '@lucide/svelte/icons/scissors';
import Slash from '@lucide/svelte/icons/slash';
import Spline from '@lucide/svelte/icons/line-squiggle';
import { ArcIcon, SlotIcon } from '../../../kit/icons.ts';
import type { Icon } from '../../../state/commands.ts';
import type { Sketcher } from '../sketcher.svelte.ts';
import { RegionMode, TrimMode } from './click-modes.svelte.ts';
import { DimensionMode } from './dimension-mode.svelte.ts';
import { DrawMode, type DrawOptions } from './draw-mode.svelte.ts';
import type { Mode } from './mode.ts';
import { PENS, type Pen } from './pens.ts';
import { SelectMode } from './select-mode.svelte.ts';

export interface ModeChoice {
  readonly title: string;
  readonly icon: Icon;
  readonly key?: string;
  start(sketcher: Sketcher, options: DrawOptions): Mode;
}

const drawing = (title: string, icon: Icon, pen: Pen, key?: string): ModeChoice => ({
  title,
  icon,
  key,
  start: (sketcher, options) => new DrawMode(sketcher, pen, options),
});

export const SELECT: ModeChoice = { title: 'Select', icon: Pointer, start: (sketcher) => new SelectMode(sketcher) };
export const LINE = drawing('Line', Slash, PENS.line, 'L');
export const POLYGON = drawing('Polygon', Hexagon, PENS.polygon);
export const DIMENSION: ModeChoice = {
  title: 'Dimension',
  icon: Ruler,
  key: 'D',
  start: (sketcher) => new DimensionMode(sketcher),
};
/** The model's own picking takes the pointer. */
export const PROJECT: ModeChoice = {
  title: 'Project',
  icon: Project,
  key: 'P',
  start: () => ({ hint: "Click the model's edges to bring them into the sketch." }),
};

export const MODES: readonly ModeChoice[] = [
  SELECT,
  LINE,
  drawing('Rectangle', Rectangle, PENS.rectangle, 'R'),
  drawing('Circle', Circle, PENS.circle, 'C'),
  drawing('Arc', ArcIcon, PENS.arc, 'A'),
  drawing('Slot', SlotIcon, PENS.slot),
  POLYGON,
  drawing('Spline', Spline, PENS.spline),
  drawing('Point', Dot, PENS.point),
  DIMENSION,
  { title: 'Trim', icon: Scissors, key: 'T', start: (sketcher) => new TrimMode(sketcher) },
  PROJECT,
  { title: 'Regions', icon: PaintBucket, start: (sketcher) => new RegionMode(sketcher) },
];
