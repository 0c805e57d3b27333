<!-- @component Takes the user's clicks and dragged boxes in place of the selection. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { selection, type PickTarget } from '../../state/selection.svelte.ts';

  const target: PickTarget = $props();

  $effect(() => {
    selection.target = target;
    return () => {
      if (untrack(() => selection.target) === target) selection.target = undefined;
    };
  });
</script>
