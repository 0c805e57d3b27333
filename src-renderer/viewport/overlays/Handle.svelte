<!-- @component The drawing and the pointer and key handling that the drag and turn handles share. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Ray } from 'three';
  import { cssColour, type Colour } from '../drawing/palette.ts';
  import { view } from '../view.svelte.ts';
  import { overViewport } from './draw.svelte.ts';

  interface Props {
    label: string;
    value: number;
    colour: Colour;
    /** Called as the drag begins; returns what to call as it goes on. */
    grab: (ray: Ray) => (ray: Ray) => void;
    nudge: (steps: number) => void;
    children: Snippet;
  }

  const { label, value, colour, grab, nudge, children }: Props = $props();

  const STEPS: Record<string, number> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };

  let drag: ((ray: Ray) => void) | undefined = $state();

  function rayOf(event: PointerEvent): Ray {
    const { left = 0, top = 0 } = view.layer?.getBoundingClientRect() ?? {};
    return view.camera.ray([event.clientX - left, event.clientY - top]);
  }

  function onpointerdown(event: PointerEvent & { currentTarget: Element }): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = grab(rayOf(event));
  }
</script>

<div hidden>
  <svg {@attach overViewport}>
    <g
      role="slider"
      tabindex="0"
      aria-label={label}
      aria-valuenow={value}
      class:dragging={drag}
      style:color={cssColour(colour)}
      {onpointerdown}
      onpointermove={(event) => drag?.(rayOf(event))}
      onlostpointercapture={() => (drag = undefined)}
      onkeydown={({ key }) => key in STEPS && nudge(STEPS[key])}
    >
      {@render children()}
    </g>
  </svg>
</div>

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  g {
    --weight: 2.5px;
    outline: none;
    cursor: grab;
    pointer-events: visiblePainted;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  g:hover,
  g:focus-visible,
  .dragging {
    --weight: 4px;
  }
  .dragging {
    cursor: grabbing;
  }
  g :global(.stem) {
    fill: none;
    stroke: currentColor;
    stroke-width: var(--weight);
  }
  g :global(.reach) {
    fill: none;
    stroke: transparent;
    stroke-width: 16px;
  }
  g :global(.knob) {
    fill: currentColor;
    stroke: var(--surface);
    stroke-width: 1.5px;
  }
</style>
