import CircleDot from '@lucide/svelte/icons/circle-dot';
import Equal from '@lucide/svelte/icons/equal';
import GitCommit from '@lucide/svelte/icons/git-commit-horizontal';
import Lock from '@lucide/svelte/icons/lock';
import MoveHorizontal from '@lucide/svelte/icons/move-horizontal';
import MoveVertical from '@lucide/svelte/icons/move-vertical';
import { isDimension, type Dimension, type Relation } from '../../../src-kernel/sketch/drawing/constraints.ts';
import { CoincidentIcon, ParallelIcon, PerpendicularIcon, SymmetricIcon, TangentIcon } from '../../kit/icons.ts';
import type { Icon } from '../../state/commands.ts';
import type { Rule } from './sheet.ts';

/** `needs` completes "Select …". */
export const RELATION_LOOKS: Readonly<Record<Relation, { title: string; icon: Icon; needs: string }>> = {
  coincident: { title: 'Coincident', icon: CoincidentIcon, needs: 'a point, and a point or curve' },
  horizontal: { title: 'Horizontal', icon: MoveHorizontal, needs: 'lines, or two points' },
  vertical: { title: 'Vertical', icon: MoveVertical, needs: 'lines, or two points' },
  parallel: { title: 'Parallel', icon: ParallelIcon, needs: 'two lines or more' },
  perpendicular: { title: 'Perpendicular', icon: PerpendicularIcon, needs: 'two lines' },
  tangent: { title: 'Tangent', icon: TangentIcon, needs: 'a circle or arc, and another or a line' },
  equal: { title: 'Equal', icon: Equal, needs: 'lines, or circles and arcs' },
  concentric: { title: 'Concentric', icon: CircleDot, needs: 'two circles or arcs' },
  midpoint: { title: 'Midpoint', icon: GitCommit, needs: 'a point and a line' },
  symmetric: { title: 'Symmetric', icon: SymmetricIcon, needs: 'two points, then a line or a third point' },
  fixed: { title: 'Fixed', icon: Lock, needs: 'points or curves' },
};

const DIMENSION_TITLES: Readonly<Record<Dimension, string>> = {
  distance: 'Distance',
  'horizontal-distance': 'Width',
  'vertical-distance': 'Height',
  radius: 'Radius',
  diameter: 'Diameter',
  angle: 'Angle',
};

function titleOf({ type, of }: Rule): string {
  if (!isDimension(type)) return RELATION_LOOKS[type].title;
  return type === 'distance' && of.length === 1 ? 'Length' : DIMENSION_TITLES[type];
}

/** Such as "Length 2": each kind is counted in the order that it was added. */
export function ruleNames(rules: readonly Rule[]): string[] {
  const counts = new Map<string, number>();
  return rules.map(titleOf).map((title) => {
    counts.set(title, (counts.get(title) ?? 0) + 1);
    return `${title} ${counts.get(title)}`;
  });
}
