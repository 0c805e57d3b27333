<!-- @component Shows which way the view faces. A click on a side, an edge or a corner looks from there. -->
<script lang="ts">
  import { Matrix4 } from 'three';
  import { addScaled, cross, type Vec3 } from '../../src-kernel/math/vec3.ts';
  import { lookFrom } from './looking.ts';
  import { view } from './view.svelte.ts';

  const HALF = 27;
  const SIDES: readonly { name: string; normal: Vec3; right: Vec3 }[] = [
    { name: 'Front', normal: [0, -1, 0], right: [1, 0, 0] },
    { name: 'Back', normal: [0, 1, 0], right: [-1, 0, 0] },
    { name: 'Right', normal: [1, 0, 0], right: [0, 1, 0] },
    { name: 'Left', normal: [-1, 0, 0], right: [0, -1, 0] },
    { name: 'Top', normal: [0, 0, 1], right: [1, 0, 0] },
    { name: 'Bottom', normal: [0, 0, -1], right: [1, 0, 0] },
  ];
  /** Where a side's three columns, and its three rows, begin and end. */
  const STOPS = [-HALF, -HALF + 11, HALF - 11, HALF];
  const ZONES = [-1, 0, 1].flatMap((column) => [-1, 0, 1].map((row) => ({ column, row })));
  const AXES: readonly { name: string; along: Vec3 }[] = [
    { name: 'x', along: [1, 0, 0] },
    { name: 'y', along: [0, 1, 0] },
    { name: 'z', along: [0, 0, 1] },
  ];
  const CORNER: Vec3 = [-HALF, -HALF, -HALF];

  let hovered: string | undefined = $state();

  const m = $derived(new Matrix4().makeRotationFromQuaternion(view.camera.pose.rotation).elements);
  /** Right, down and towards the eye. */
  const seen = ([x, y, z]: Vec3): Vec3 => [
    m[0] * x + m[1] * y + m[2] * z,
    -(m[4] * x + m[5] * y + m[6] * z),
    m[8] * x + m[9] * y + m[10] * z,
  ];
  const flat = (point: Vec3, scale = 1): string => `${seen(point)[0] * scale} ${seen(point)[1] * scale}`;
</script>

<!-- The keyboard has the same views in the View menu, and on the number keys. -->
<svg viewBox="-60 -60 120 120" width="120" height="120" aria-hidden="true" onpointerleave={() => (hovered = undefined)}>
  {#each AXES as { name, along } (name)}
    {#if Math.abs(seen(along)[2]) < 0.95}
      <g style:color="var(--view-{name})">
        <path d="M{flat(CORNER)}L{flat(addScaled(CORNER, along, 2 * HALF + 9))}" />
        <text class="axis" transform="translate({flat(addScaled(CORNER, along, 2 * HALF + 17))})">
          {name.toUpperCase()}
        </text>
      </g>
    {/if}
  {/each}
  {#each SIDES as { name, normal, right } (name)}
    {@const down = cross(right, normal)}
    {#if seen(normal)[2] > 0.01}
      <g transform="matrix({flat(right)} {flat(down)} {flat(normal, HALF)})" data-side={name}>
        <rect class="side" x={-HALF} y={-HALF} width={2 * HALF} height={2 * HALF} />
        {#each ZONES as { column, row } (`${column} ${row}`)}
          {@const direction = addScaled(addScaled(normal, right, column), down, row)}
          <rect
            role="presentation"
            class="zone"
            class:hovered={hovered === direction.join()}
            x={STOPS[column + 1]}
            y={STOPS[row + 1]}
            width={STOPS[column + 2] - STOPS[column + 1]}
            height={STOPS[row + 2] - STOPS[row + 1]}
            onpointerenter={() => (hovered = direction.join())}
            onclick={() => lookFrom(direction)}
          />
        {/each}
        <text>{name}</text>
      </g>
    {/if}
  {/each}
</svg>

<style>
  svg {
    overflow: visible;
    pointer-events: none;
  }
  path {
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
  }
  .side {
    fill: var(--raised);
    stroke: color-mix(in srgb, var(--text-muted) 55%, var(--raised));
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .zone {
    fill: transparent;
    cursor: pointer;
    pointer-events: all;
  }
  .hovered {
    fill: var(--accent);
    fill-opacity: 0.3;
  }
  text {
    fill: var(--text-muted);
    font-size: 12px;
    font-weight: 600;
    text-anchor: middle;
    dominant-baseline: central;
    text-rendering: geometricPrecision;
  }
  .axis {
    fill: currentColor;
    font-size: 10px;
  }
</style>
