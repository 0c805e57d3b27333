<!-- @component The sketch's regions, curves, points and dimension lines, over the viewport. -->
<script lang="ts">
  import { toLocal, toWorld, type Frame } from '../../../../src-kernel/math/frame.ts';
  import { add2, leftOf, normalize2, scale2, sub2, type Vec2 } from '../../../../src-kernel/math/vec2.ts';
  import { curveOf } from '../../../../src-kernel/sketch/drawing/figures.ts';
  import { roundStep } from '../../../state/units.ts';
  import { overViewport } from '../../../viewport/overlays/draw.svelte.ts';
  import { view } from '../../../viewport/view.svelte.ts';
  import type { Mode } from '../modes/mode.ts';
  import type { Sketcher } from '../sketcher.svelte.ts';
  import type { DimensionLayout } from './dimension-layout.ts';
  import { outlineOf } from './outline.ts';

  interface Props {
    sketcher: Sketcher;
    mode: Mode;
    frame: Frame;
    dimensions: readonly DimensionLayout[];
  }

  const { sketcher, mode, frame, dimensions }: Props = $props();

  const GRID_PIXELS = 28;

  const { camera } = view;
  const onScreen = ([x, y]: Vec2): Vec2 => camera.project(toWorld(frame, x, y));
  const pathOf = (points: readonly Vec2[]): string => `M${points.map(onScreen).join('L')}`;

  const reach = $derived(
    4 *
      (camera.pose.height +
        camera.pose.target.distanceTo({ x: frame.origin[0], y: frame.origin[1], z: frame.origin[2] })),
  );
  /** Faint lines at round steps, over as much of the plane as the view can hold. */
  const grid = $derived.by(() => {
    const step = roundStep(GRID_PIXELS * camera.pixelSize());
    const count = Math.ceil((Math.max(...camera.size) * camera.pixelSize()) / step / 1.6);
    const [x, y] = toLocal(frame, camera.pose.target.toArray()).map((middle) => Math.round(middle / step) * step);
    const half = count * step;
    return Array.from({ length: 2 * count + 1 }, (_, i) => i * step - half)
      .map(
        (by) =>
          pathOf([
            [x + by, y - half],
            [x + by, y + half],
          ]) +
          pathOf([
            [x - half, y + by],
            [x + half, y + by],
          ]),
      )
      .join('');
  });
  const loose = $derived(new Set(sketcher.solved?.loose));
  const pointedAt = $derived(new Set([mode.hovered, ...(mode.snapped?.holds.map(([, reference]) => reference) ?? [])]));
  const chosen = $derived(
    new Set([...sketcher.selected, ...(sketcher.sheet.constraints[sketcher.pickedRule ?? -1]?.of ?? [])]),
  );
  const written = $derived(new Map(sketcher.sheet.curves.map((curve) => [curve.id, curve])));

  const stateOf = (reference: string): Record<string, boolean | undefined> => ({
    loose: loose.has(reference) || !sketcher.solved?.solved,
    construction: written.get(reference)?.construction,
    projected: written.get(curveOf(reference))?.type === 'projected',
    hovered: pointedAt.has(reference),
    selected: chosen.has(reference),
  });

  function arrowhead([tip, behind]: readonly [Vec2, Vec2]): string {
    const point = onScreen(tip);
    const back = normalize2(sub2(onScreen(behind), point));
    return `M${point}${[3, -3].map((side) => `L${add2(add2(point, scale2(back, 9)), scale2(leftOf(back), side))}`).join('')}Z`;
  }
</script>

<div hidden>
  <svg aria-hidden="true" {@attach overViewport}>
    <path class="grid" d={grid} />
    {#each sketcher.solved?.regions ?? [] as { id, loops } (id)}
      <path
        class={['region', { filled: sketcher.filled.includes(id), hovered: mode.hovered === id }]}
        d={loops.map(pathOf).join('')}
      />
    {/each}
    <path
      class={['axis', stateOf('x-axis')]}
      d={pathOf([
        [-reach, 0],
        [reach, 0],
      ])}
    />
    <path
      class={['axis', stateOf('y-axis')]}
      d={pathOf([
        [0, -reach],
        [0, reach],
      ])}
    />
    {#each dimensions as { lines, arrows }, index (index)}
      <path class="dimension" d={lines.map(pathOf).join('')} />
      <path class="arrows" d={arrows.map(arrowhead).join('')} />
    {/each}
    {#each sketcher.solved?.outlines ?? [] as { id, points }, index (index)}
      <path class={['curve', stateOf(id)]} d={pathOf(points)} />
    {/each}
    {#each mode.figures ?? [] as figure (figure.id)}
      <path class={['curve loose', { construction: figure.construction }]} d={pathOf(outlineOf(figure))} />
    {/each}
    {#each [...sketcher.figures.handles].filter(([reference]) => !reference.includes('-axis:')) as [reference, at] (reference)}
      {@const [cx, cy] = onScreen(at)}
      {@const state = stateOf(reference)}
      <circle class={['point', state]} {cx} {cy} r={state.hovered || state.selected ? 5 : 3} />
    {/each}
    {#if mode.snapped}
      {@const [cx, cy] = onScreen(mode.snapped.at)}
      <circle class="cursor" {cx} {cy} r="4" />
    {/if}
  </svg>
</div>

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
    --tone: var(--view-ink);
  }
  .loose {
    --tone: var(--view-selected-line);
  }
  .projected {
    --tone: var(--view-series-2);
  }
  .hovered,
  .selected {
    --tone: var(--view-hovered-line) !important;
  }
  .region {
    fill: var(--view-selected);
    fill-opacity: 0;
    fill-rule: evenodd;
  }
  .region.filled {
    fill-opacity: 0.22;
  }
  .region.hovered {
    fill: var(--view-hovered);
    fill-opacity: 0.35;
  }
  .grid {
    stroke: var(--view-grid);
    stroke-opacity: 0.25;
  }
  .axis {
    --tone: var(--view-muted);
    stroke: var(--tone);
  }
  .curve {
    stroke: var(--tone);
    stroke-width: 2px;
  }
  .curve.construction {
    stroke-width: 1.25px;
    stroke-dasharray: 6 5;
  }
  path.selected {
    stroke-width: 3.5px;
  }
  .point {
    fill: var(--tone);
    stroke: var(--surface);
  }
  .cursor {
    stroke: var(--view-hovered-line);
    stroke-width: 2px;
  }
  .dimension {
    stroke: var(--text-muted);
  }
  .arrows {
    fill: var(--text-muted);
  }
</style>
