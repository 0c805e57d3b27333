import type { Figure } from '../../../../src-kernel/sketch/drawing/figures.ts';
import type { PlaneEvent } from '../../../viewport/view.svelte.ts';
import type { Rule } from '../sheet.ts';
import type { Snap } from '../snapping.ts';

/** What the pointer does in the sketcher, and what it shows meanwhile. */
export interface Mode {
  /** What to do next, for the status bar. */
  readonly hint: string;
  readonly hovered?: string;
  readonly snapped?: Snap;
  /** What the next click would add. */
  readonly figures?: readonly Figure[];
  readonly rule?: Rule;
  down?(event: PlaneEvent): void;
  move?(event: PlaneEvent): void;
  up?(event: PlaneEvent): void;
  /** Ends what is half drawn, and returns whether anything was. */
  finish?(): boolean;
}
