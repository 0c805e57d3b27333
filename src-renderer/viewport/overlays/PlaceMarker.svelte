<!-- @component Marks the place of an error. -->
<script lang="ts">
  import type { Vec3 } from '../../../src-kernel/math/vec3.ts';
  import Label from './Label.svelte';

  const { at }: { at: Vec3 } = $props();
</script>

<Label {at} tone="bare"><div class="marker" role="img" aria-label="The place of the error">!</div></Label>

<style>
  .marker {
    display: grid;
    place-items: center;
    width: 20px;
    height: 20px;
    border: 2px solid var(--surface);
    border-radius: 50%;
    background: var(--danger);
    box-shadow: 0 0 0 6px color-mix(in srgb, var(--danger) 30%, transparent);
    color: var(--surface);
    font-weight: 700;
    line-height: 1;
  }
</style>
