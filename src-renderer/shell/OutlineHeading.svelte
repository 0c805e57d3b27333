<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatCount } from '../state/units.ts';

  const { title, count, children }: { title: string; count: number; children?: Snippet } = $props();
</script>

<div>
  <h2>{title}</h2>
  <span class="muted">{count > 0 ? formatCount(count) : ''}</span>
  {@render children?.()}
</div>

<style>
  div {
    --control: 24px;
    display: flex;
    flex: none;
    align-items: center;
    gap: 7px;
    height: var(--bar);
    padding: 0 4px 0 8px;
  }
  h2 {
    font-size: var(--text-body);
  }
  span {
    flex: 1;
  }
</style>
