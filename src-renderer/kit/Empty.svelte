<!-- @component What a panel says when it has nothing to show: how to get something there. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from '../state/commands.ts';

  const { icon: Picture, children }: { icon?: Icon; children: Snippet } = $props();
</script>

<div class="muted">
  {#if Picture}<Picture size={26} strokeWidth={1.25} />{/if}
  <p>{@render children()}</p>
</div>

<style>
  div {
    display: grid;
    justify-items: center;
    gap: 10px;
    padding: 24px 16px;
    text-align: center;
    text-wrap: balance;
  }
</style>
