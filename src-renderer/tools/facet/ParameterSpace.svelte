<!-- @component A face as the faceter sees it: u across and v up, with its loops, seams, poles and triangles. -->
<script lang="ts">
  import type { FaceLayout } from '../../../src-kernel/facet/face-layout.ts';
  import { clamp } from '../../../src-kernel/math/scalar.ts';
  import { formatNumber } from '../../state/units.ts';

  const { layout }: { layout: FaceLayout } = $props();

  const [WIDTH, HEIGHT] = [262, 190];
  /** A face that is long and thin is drawn stouter than it is, so that it can be seen. */
  const MOST_STRETCH = 3;
  /** Past this, the triangles are smaller than a pixel. */
  const MOST_TRIANGLES = 20_000;

  const { points, triangles, loopSegments, seamSegments, poleSegments, seamCrossings, scale } = $derived(layout);
  const ranges = $derived([0, 1].map(rangeOf));
  const [width, height] = $derived.by(() => {
    const [across, up] = ranges.map(({ low, high }, axis) => (high - low) * scale[axis]);
    const aspect = clamp(across / up || 1, 1 / MOST_STRETCH, MOST_STRETCH);
    return aspect > WIDTH / HEIGHT ? [WIDTH, WIDTH / aspect] : [HEIGHT * aspect, HEIGHT];
  });

  function rangeOf(axis: number): { low: number; high: number } {
    const values = points.filter((_, k) => k % 2 === axis);
    return {
      low: values.reduce((a, b) => Math.min(a, b), Infinity),
      high: values.reduce((a, b) => Math.max(a, b), -Infinity),
    };
  }

  function at(index: number): string {
    const [u, v] = ranges.map(({ low, high }, axis) => (points[2 * index + axis] - low) / (high - low || 1));
    return `${(u * width).toFixed(1)} ${((1 - v) * height).toFixed(1)}`;
  }

  /** Joins the points in runs of `size`. */
  function path(indices: Uint32Array, size: number): string {
    const close = size === 2 ? '' : 'Z';
    return Array.from(
      indices,
      (index, k) => `${k % size === 0 ? 'M' : 'L'}${at(index)}${k % size === size - 1 ? close : ''}`,
    ).join('');
  }

  const span = (axis: number): string =>
    `${formatNumber(ranges[axis].low, 2)} to ${formatNumber(ranges[axis].high, 2)}`;
</script>

<figure {@attach (figure) => figure.scrollIntoView({ block: 'nearest' })}>
  <svg
    role="img"
    aria-label="The face in its parameter space"
    viewBox="-8 -8 {width + 16} {height + 16}"
    width={width + 16}
  >
    {#if triangles.length / 3 <= MOST_TRIANGLES}<path class="triangles" d={path(triangles, 3)} />{/if}
    <path class="pole" d={path(poleSegments, 2)} />
    <path class="seam" d={path(seamSegments, 2)} />
    <path class="loop" d={path(loopSegments, 2)} />
    <path class="crossing" d={path(seamCrossings, 1)} />
  </svg>
  <figcaption class="muted">
    <p>u {span(0)}, v {span(1)}</p>
    {#each [['loop', 'Loop', loopSegments], ['seam', 'Seam', seamSegments], ['crossing', 'Crossing', seamCrossings], ['pole', 'Pole', poleSegments]] as const as [kind, name, items] (kind)}
      {#if items.length > 0}
        <span>
          <svg width="16" height="8" aria-hidden="true">
            <path class={kind} d={kind === 'crossing' ? 'M8 4Z' : 'M1 4H15'} />
          </svg>{name}
        </span>
      {/if}
    {/each}
  </figcaption>
</figure>

<style>
  figure {
    display: grid;
    justify-items: center;
    gap: 2px;
  }
  figure > svg {
    max-width: 100%;
  }
  path {
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .triangles {
    fill: var(--accent-soft);
    stroke: color-mix(in srgb, var(--accent) 55%, var(--surface));
    stroke-width: 0.6;
  }
  .loop {
    stroke: var(--text);
    stroke-width: 1.8;
  }
  .seam {
    stroke: var(--brand);
    stroke-dasharray: 3 4;
    stroke-width: 1.6;
  }
  .pole {
    stroke: var(--success);
    stroke-width: 3;
  }
  .crossing {
    stroke: var(--brand);
    stroke-width: 7;
  }
  figcaption {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 2px 12px;
    font-size: var(--text-small);
  }
  p {
    width: 100%;
    text-align: center;
  }
  span {
    display: flex;
    align-items: center;
    gap: 4px;
  }
</style>
