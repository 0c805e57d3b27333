import Eye from '@lucide/svelte/icons/eye';
import EyeOff from '@lucide/svelte/icons/eye-off';
import Focus from '@lucide/svelte/icons/focus';
import Grid from '@lucide/svelte/icons/grid-3x3';
import House from '@lucide/svelte/icons/house';
import Maximize from '@lucide/svelte/icons/maximize';
import Pyramid from '@lucide/svelte/icons/pyramid';
import ScanEye from '@lucide/svelte/icons/scan-eye';
import ScanSearch from '@lucide/svelte/icons/scan-search';
import { boxCorners } from '../../src-kernel/math/box.ts';
import type { Vec3 } from '../../src-kernel/math/vec3.ts';
import { app } from '../state/app.svelte.ts';
import type { Command } from '../state/commands.ts';
import { selection } from '../state/selection.svelte.ts';
import { session } from '../state/session.ts';
import { visibility } from '../state/visibility.svelte.ts';
import { pickableEntities } from '../viewport/input/keyboard.ts';
import { boundsOfEntities, fitPoints, fitView, lookFrom } from '../viewport/looking.ts';
import { view } from '../viewport/view.svelte.ts';

const STANDARD_VIEWS: Record<string, Vec3> = {
  Front: [0, -1, 0],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Right: [1, 0, 0],
  Top: [0, 0, 1],
  Bottom: [0, 0, -1],
};

const hasSelection = (): boolean => selection.entities.length > 0;
const selectedNormal = (): Vec3 | undefined => selection.entities.findLast(({ kind }) => kind === 'face')?.normal;

function fitSelection(): void {
  const bounds = boundsOfEntities(selection.entities);
  if (bounds) fitPoints(boxCorners(bounds));
}

function hideSelection(): void {
  visibility.setHidden(selection.parts, true);
  selection.clear();
}

function selectAll(): void {
  const anything = !selection.target && selection.filter === 'any';
  selection.pick(pickableEntities([anything ? 'body' : selection.kinds[0]]));
}

const section = 'View';

export const STANDARD_VIEW_COMMANDS: readonly Command[] = [
  { section, id: 'view-home', title: 'Home view', icon: House, shortcuts: ['0'], run: () => lookFrom() },
  ...Object.entries(STANDARD_VIEWS).map(([name, direction], index) => ({
    section,
    id: `view-${name.toLowerCase()}`,
    title: `${name} view`,
    shortcuts: [String(index + 1)],
    run: () => lookFrom(direction),
  })),
];

export const VIEW_COMMANDS: readonly Command[] = [
  { section, id: 'fit', title: 'Fit all', icon: Maximize, shortcuts: ['F'], run: () => fitView() },
  {
    section,
    id: 'fit-selection',
    title: 'Fit selection',
    icon: ScanSearch,
    shortcuts: ['Shift+F'],
    enabled: hasSelection,
    run: fitSelection,
  },
  {
    section,
    id: 'look-at-face',
    title: 'Look at face',
    icon: ScanEye,
    shortcuts: ['N'],
    enabled: () => selectedNormal() !== undefined,
    run: () => lookFrom(selectedNormal()),
  },
  ...STANDARD_VIEW_COMMANDS,
  {
    section,
    id: 'toggle-projection',
    title: 'Perspective',
    icon: Pyramid,
    shortcuts: ['7'],
    checked: () => app.settings.projection === 'perspective',
    run: () => session.changeSettings({ projection: view.camera.perspective ? 'orthographic' : 'perspective' }),
  },
  {
    section,
    id: 'toggle-grid',
    title: 'Grid',
    icon: Grid,
    shortcuts: ['G'],
    checked: () => view.showsGrid,
    run: () => (view.showsGrid = !view.showsGrid),
  },
  { section, id: 'hide', title: 'Hide', icon: EyeOff, shortcuts: ['V'], enabled: hasSelection, run: hideSelection },
  {
    section,
    id: 'isolate',
    title: 'Isolate',
    icon: Focus,
    shortcuts: ['I'],
    enabled: hasSelection,
    run: () => visibility.isolate(selection.parts),
  },
  {
    section,
    id: 'show-all',
    title: 'Show all',
    icon: Eye,
    shortcuts: ['Shift+V'],
    enabled: () => visibility.hiddenCount > 0,
    run: () => visibility.showAll(),
  },
  { section: 'Edit', id: 'select-all', title: 'Select all', shortcuts: ['Mod+A'], run: selectAll },
  {
    section: 'Edit',
    id: 'select-none',
    title: 'Select none',
    shortcuts: ['Escape'],
    enabled: hasSelection,
    run: () => selection.clear(),
  },
];
