<!-- @component Pins text, or any markup, to a point of the world. Buttons and inputs inside it work. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Vec2 } from '../../../src-kernel/math/vec2.ts';
  import type { Vec3 } from '../../../src-kernel/math/vec3.ts';
  import { view } from '../view.svelte.ts';
  import { overViewport } from './draw.svelte.ts';

  interface Props {
    at: Vec3;
    /** From the point to the label's middle, in pixels. */
    offset?: Vec2;
    /** `bare` has no plate behind it. */
    tone?: 'plain' | 'accent' | 'error' | 'bare';
    children: Snippet;
  }

  const { at, offset = [0, 0], tone = 'plain', children }: Props = $props();

  const [x, y] = $derived(view.camera.project(at));
</script>

<div hidden>
  <div
    class="label {tone}"
    style:translate="{Math.round(x + offset[0])}px {Math.round(y + offset[1])}px"
    {@attach overViewport}
  >
    {@render children()}
  </div>
</div>

<style>
  .label {
    position: absolute;
    top: 0;
    left: 0;
    width: max-content;
    max-width: 260px;
    transform: translate(-50%, -50%);
    font-size: var(--text-small);
    font-weight: 500;
    font-variant-numeric: tabular-nums;
  }
  .label:not(.bare) {
    padding: 2px 7px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .label.accent {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
  }
  .label.error {
    border-color: var(--danger);
    color: var(--danger);
  }
  .label :global(:is(button, input)) {
    pointer-events: auto;
  }
</style>
