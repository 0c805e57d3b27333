<!-- @component Takes the left button and the pointer's moves as points of a plane. Orbit, pan and zoom still work. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { view, type PlaneCapture } from '../view.svelte.ts';

  const capture: PlaneCapture = $props();

  $effect(() => {
    view.capture = capture;
    return () => {
      if (untrack(() => view.capture) === capture) view.capture = undefined;
    };
  });
</script>
